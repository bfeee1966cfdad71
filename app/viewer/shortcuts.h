#pragma once

#include "app/viewer/actions.h"

// From keys to actions, and to their names.
namespace sinew {

/// Runs the action that has this shortcut, if there is one and it is possible.
void run_shortcut(Workspace& workspace, KeyPress press, bool is_repeat);

/// "Ctrl+Shift+O"; empty when there is no key.
std::string shortcut_name(KeyPress press);

}  // namespace sinew
