#pragma once

#include "engine/render/camera.h"
#include "engine/scene/evaluate.h"

namespace sinew {

// `drag` is the mouse's movement in heights of the picture, with Y down.

void orbit(Camera& camera, glm::vec2 drag);
/// What lies at the target's depth stays under the mouse.
void pan(Camera& camera, glm::vec2 drag);
/// Each step scales the distance by one factor. The point at `towards` from the picture's centre stays put.
void zoom(Camera& camera, float steps, glm::vec2 towards = glm::vec2(0.0F));

/// Carries the camera along with a character that travels. It goes by the root or by the joint that carries
/// the character: the middle of the bounds would shake the camera with every swing of a limb.
class CameraFollower {
public:
    /// Moves the camera as far as the character has gone since the last call, if `follows`.
    void update(const Scene& scene, Frame& frame, bool follows, Camera& camera);

    /// Returns how far the character is from the origin.
    [[nodiscard]] const glm::vec3& travel() const { return travel_; }

private:
    glm::vec3 travel_{0.0F};
};

}  // namespace sinew
