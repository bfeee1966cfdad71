#pragma once

#include "app/ui/form.h"
#include "app/viewer/workspace.h"

// The IK panel, and its parts.
namespace sinew {

void draw_ik_panel(Workspace& workspace);

void draw_targets(Workspace& workspace);
/// The rows of one goal. Returns false if the user has deleted it.
bool draw_goal_editor(Workspace& workspace, std::size_t index);
void draw_sockets(Workspace& workspace);

}  // namespace sinew
