#pragma once

#include <vector>

#include "engine/platform/files.h"

namespace sinew {

/// Whether it is named as what a reader looks for beside a model, other than a texture.
bool is_companion(const Path& path);

/// A page must be given every file that a character or a scene needs, and not only that one. This returns
/// what the user would have dropped on the desktop: a scene alone, and a character without its companions.
std::vector<Path> files_to_open(std::vector<Path> given);

}  // namespace sinew
