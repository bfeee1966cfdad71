#pragma once

#include "app/ui/theme.h"
#include "engine/render/renderer.h"

// The words on the picture: the titles of a comparison, a heat map's legend, and the names of joints.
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

/// The part of `area` that one pane of a comparison takes.
ImRect pane_area(const ImRect& area, int pane, int panes);

/// Where each joint is on the screen; nothing for one that is not drawn as a bone, or is behind the camera.
std::vector<std::optional<glm::vec2>> joints_on_screen(const Scene& scene, const Frame& frame,
                                                       const Camera& camera, const ImRect& pane);

}  // namespace sinew
