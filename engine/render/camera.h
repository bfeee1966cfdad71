#pragma once

#include <optional>

#include "engine/math/bounds.h"

namespace sinew {

/// Orbits a target, with Y up. Angles are in radians.
struct Camera {
    glm::vec3 target{0.0F, 1.0F, 0.0F};
    float yaw = 0.45F;    ///< 0 looks at the front, from +Z; positive moves toward +X.
    float pitch = 0.17F;  ///< Positive looks down from above.
    float distance = 4.0F;
    float vertical_fov = 0.52F;
    bool is_orthographic = false;  ///< Then all is as large as the perspective shows it at the target.

    bool operator==(const Camera&) const = default;

    /// The columns are right, up and backward.
    [[nodiscard]] glm::mat3 axes() const;
    [[nodiscard]] glm::vec3 eye() const { return target + axes()[2] * distance; }
    /// Where its middle ray starts. An orthographic camera sees what is behind its eye too, so that zooming
    /// cuts nothing off.
    [[nodiscard]] glm::vec3 viewpoint() const;
    /// The height in metres of the picture where it passes through `point`.
    [[nodiscard]] float height_at(const glm::vec3& point) const;
    [[nodiscard]] glm::mat4 clip_from_world(float aspect) const;
    /// From (x, y, 1), with x and y from -1 to 1 across the picture, to the direction seen there.
    [[nodiscard]] glm::mat3 ray_from_screen(float aspect) const;
    /// As `ray_from_screen`, but to the point where that ray starts.
    [[nodiscard]] glm::mat3 origin_from_screen(float aspect) const;
};

/// Keeps the direction, and moves the camera until `bounds` fill the picture with a small margin.
void frame_bounds(Camera& camera, const Bounds& bounds, float aspect);

/// Pixels from the top left of a picture of `size`; nothing for a point behind the camera.
std::optional<glm::vec2> project(const glm::mat4& clip_from_world, const glm::vec3& point,
                                 const glm::vec2& size);

}  // namespace sinew
