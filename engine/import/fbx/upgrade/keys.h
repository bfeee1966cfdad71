#pragma once

#include "engine/import/fbx/upgrade/editor.h"

namespace sinew::fbx {

/// Gives `curve` the arrays of an FBX 7 curve, from the "Key" record of an FBX 6 channel. Returns false if it
/// had to stop at a key that it does not understand.
bool upgrade_keys(const Record& keys, DocumentEditor& editor, Record& curve);

}  // namespace sinew::fbx
