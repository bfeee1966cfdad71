#pragma once

#include "app/viewer/workspace.h"

namespace sinew {

/// Fills the rest of the panel with the clip's frames, its loop range, the selected joint's keys and the
/// playhead. Dragging scrubs, or moves an end of the range.
void draw_ruler(Workspace& workspace, const Clip& clip);

}  // namespace sinew
