#pragma once

#include "app/shell/view/screen_view.h"

namespace sinew {

/// What tells a peer from the scene's own character: its file, its clip and its skinning. `posed` is its
/// frame.
std::string title_of_peer(const Scene& scene, const Frame& posed);

/// Names each character of a lineup under its feet, or with ghosts in a legend. All stay within `area`.
void draw_lineup_labels(ImDrawList& list, const ImRect& area, const ScreenView& view, const Scene& scene,
                        const Frame& frame);

}  // namespace sinew
