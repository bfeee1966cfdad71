#pragma once

#include "app/viewer/workspace.h"

namespace sinew {

/// `search` is the text of its search field.
void draw_clip_list(Workspace& workspace, std::string& search);

}  // namespace sinew
