#pragma once

#include "app/shell/view/screen_view.h"
#include "engine/render/renderer.h"

// The words on the picture: the titles of a comparison, a heat map's legend, and the names of joints and
// peers.
namespace sinew {

struct OverlayInput {
    const Scene& scene;
    const Frame& frame;
    const Camera& camera;
    const ViewSettings& view;
    const HeatMap& heat_map;
};

bool has_overlay(const Scene& scene, const ViewSettings& view, const HeatMap& heat_map);

/// For a picture that fills `area`, the lowest `covered` pixels of which are behind something else.
void draw_overlay(ImDrawList& list, const ImRect& area, const OverlayInput& input, float covered = 0.0F);

}  // namespace sinew
