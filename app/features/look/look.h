#pragma once

#include "app/shell/workspace/workspace.h"

// The scene's look: its light, tone mapping, background and culling.

namespace sinew {

void add_look_flags(CommandLine& line);

/// The submenus of the View menu.
void add_look_menus(Workspace& workspace);

}  // namespace sinew
