#pragma once

#include "app/shell/workspace/workspace.h"

namespace sinew {

/// Gives the workspace the shell's own menus, tabs and toolbar, and then those of its features.
void gather_offers(Workspace& workspace);

void add_file_menu(Workspace& workspace);
void add_playback_menu(Workspace& workspace);
void add_view_menu(Workspace& workspace);

}  // namespace sinew
