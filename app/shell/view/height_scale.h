#pragma once

#include "app/shell/view/screen_view.h"

namespace sinew {

/// For an orthographic camera that is level, draws the ground as a line, and heights up the right edge from
/// `top` down. From above or below, the scale gives distances along the ground. Other cameras get nothing.
void draw_height_scale(ImDrawList& list, const ScreenView& view, float top);

}  // namespace sinew
