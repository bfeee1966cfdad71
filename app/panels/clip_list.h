#pragma once

#include "app/viewer/workspace.h"

namespace sinew {

void draw_clip_list(Workspace& workspace);

}  // namespace sinew
