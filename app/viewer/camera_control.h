#pragma once

#include "engine/render/camera.h"
#include "engine/scene/evaluate.h"

namespace sinew {

// `drag` is the mouse's movement in heights of the picture, with Y down.

void orbit(Camera& camera, glm::vec2 drag);
/// What lies at the target's depth stays under the mouse.
void pan(Camera& camera, glm::vec2 drag);
/// Each step in is the same share of the distance.
void zoom(Camera& camera, float steps);

/// Carries the camera along with a character that travels.
class Follower {
public:
    /// Finds the joint that carries the character across the ground in the scene's clip. Following the middle
    /// of the bounds instead would shake the camera with every swing of a limb.
    void choose_joint(const Scene& scene);

    /// Moves the camera as far as that joint has gone since the last call, if `follows`.
    void update(const Scene& scene, const Frame& frame, bool follows, Camera& camera);

private:
    std::optional<std::uint32_t> joint_;
    glm::vec3 home_{0.0F};    ///< Where the joint is in the saved pose.
    glm::vec3 travel_{0.0F};  ///< From there, at the last call.
};

}  // namespace sinew
