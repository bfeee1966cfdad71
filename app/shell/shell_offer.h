#pragma once

#include "app/shell/workspace/workspace.h"

namespace sinew {

/// Gives the workspace the shell's own menus, tabs and toolbar, and then those of its features.
void gather_offers(Workspace& workspace);

void add_file_menu(Workspace& workspace);
void add_playback_menu(Workspace& workspace);
void add_view_menu(Workspace& workspace);

/// The shell's own entries of a clip's context menu, around those of the features.
void add_clip_actions(Workspace& workspace);

}  // namespace sinew
