#pragma once

#include "app/ui/theme.h"
#include "engine/render/camera.h"
#include "engine/render/view.h"
#include "engine/scene/picking.h"

namespace sinew {

/// A camera, and where on the screen its picture is.
struct ScreenView {
    Camera camera;
    ImRect pane;

    [[nodiscard]] std::optional<ImVec2> on_screen(const glm::vec3& point) const;
    [[nodiscard]] Ray ray_through(ImVec2 pixel) const;
    /// The metres that one pixel covers at the depth of a point.
    [[nodiscard]] float pixel_at(const glm::vec3& point) const;
};

/// The part of `area` that one pane of a comparison takes.
ImRect pane_area(const ImRect& area, int pane, int panes);

/// Where each joint is on the screen; nothing for one that is not drawn as a bone, is hidden, or is behind
/// the camera.
std::vector<std::optional<glm::vec2>> joints_on_screen(const Scene& scene, const Frame& frame,
                                                       const ViewSettings& view, const Camera& camera,
                                                       const ImRect& pane);

}  // namespace sinew
