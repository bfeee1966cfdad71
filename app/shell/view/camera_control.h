#pragma once

#include "engine/render/camera.h"
#include "engine/render/view.h"
#include "engine/scene/evaluate.h"

namespace sinew {

// `drag` is the mouse's movement in heights of the picture, with Y down.

void orbit(Camera& camera, glm::vec2 drag);
/// What lies at the target's depth stays under the mouse.
void pan(Camera& camera, glm::vec2 drag);
/// Each step scales the distance by one factor. The point at `towards` from the picture's centre stays put.
void zoom(Camera& camera, float steps, glm::vec2 towards = glm::vec2(0.0F));

/// Moves the camera so that what is at its target keeps its size.
void set_field_of_view(Camera& camera, float radians);

/// How far a joint has turned about the vertical since the bind pose, in radians.
float heading_of(const Scene& scene, const Frame& frame, std::uint32_t joint);

/// Carries the camera along with a character that travels, or with the joint that it is locked to. The middle
/// of the bounds would not do: it would shake the camera with every swing of a limb.
class CameraFollower {
public:
    /// Moves the camera as far as the character has gone since the last call, if `follows` or it is locked.
    void update(const Scene& scene, Frame& frame, bool follows, const CameraLock& lock, Camera& camera);
    /// From this frame on it goes by `lock`. `update` does this too, but a frame late.
    void take_hold(const Scene& scene, const Frame& frame, const CameraLock& lock);

    /// The camera that shows the character where it was saved as `camera` shows it now, and the reverse.
    [[nodiscard]] Camera sent_home(Camera camera) const;
    [[nodiscard]] Camera brought_along(Camera camera) const;
    [[nodiscard]] Bounds sent_home(const Bounds& bounds) const;

private:
    CameraLock lock_;
    glm::vec3 travel_{0.0F};  ///< How far the character, or the joint, is from where it was saved.
    float heading_ = 0.0F;    ///< How far the joint has turned, if the camera turns with it.
    glm::vec3 pivot_{0.0F};   ///< Where the joint was saved.
};

}  // namespace sinew
