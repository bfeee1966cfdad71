#pragma once

#include "app/viewer/workspace.h"

namespace sinew {

/// The crowd's options, and what its frames cost.
void draw_crowd_panel(Workspace& workspace);

}  // namespace sinew
