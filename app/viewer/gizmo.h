#pragma once

#include "app/ui/theme.h"
#include "engine/render/camera.h"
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

/// Arrows and squares that move a point, or rings that turn it, along the world's axes. It keeps one size on
/// the screen.
class Gizmo {
public:
    /// In the world.
    struct Change {
        glm::vec3 move{0.0F};
        glm::quat turn = kNoRotation;
    };

    /// Finds the handle under the mouse, unless one is held. Returns whether there is one.
    bool hover(const ScreenView& view, const glm::vec3& origin, bool rotates, ImVec2 mouse);
    void grab() { is_held_ = part_ >= 0; }
    void release() { *this = {}; }
    [[nodiscard]] bool is_held() const { return is_held_; }

    /// What the held handle makes of the mouse going from one pixel to another.
    [[nodiscard]] Change drag(const ScreenView& view, const glm::vec3& origin, bool rotates, ImVec2 from,
                              ImVec2 to) const;

    void draw(ImDrawList& list, const ScreenView& view, const glm::vec3& origin, bool rotates) const;

private:
    int part_ = -1;  ///< 0 to 2 are axes or rings, 3 to 5 the planes across them, and 6 the middle.
    bool is_held_ = false;
};

}  // namespace sinew
