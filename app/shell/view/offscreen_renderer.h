#pragma once

#include "app/shell/view/overlay.h"
#include "app/shell/view/view.h"

namespace sinew {

/// What is to be pictured.
struct Subject {
    Scene scene;
    ViewSettings view;
    std::shared_ptr<const Actor> former;  ///< Shown as a ghost; or null.
};

/// Takes pictures of a scene, off screen. It needs a current OpenGL context for as long as it lives.
class OffscreenRenderer {
public:
    /// With `has_captions` it uses an `Interface` of its own, so there must be no other.
    OffscreenRenderer(Subject shown, bool has_captions);
    ~OffscreenRenderer();
    OffscreenRenderer(const OffscreenRenderer&) = delete;
    OffscreenRenderer& operator=(const OffscreenRenderer&) = delete;

    void go_to(double time);
    /// Around all that is shown at that time.
    [[nodiscard]] Bounds bounds() const;
    /// How far the character has gone from home by then.
    [[nodiscard]] const glm::vec3& travel() const { return follower_.travel(); }
    [[nodiscard]] const Frame& frame() const { return frame_; }

    /// Throws `Failure`.
    Picture shoot(const Camera& camera, glm::ivec2 size, bool is_transparent = false);

    Subject subject;  ///< All of it may change but its character's meshes.
    std::vector<Warning> warnings;

private:
    Picture draw(const Camera& camera, glm::ivec2 size, const ViewSettings& view);

    bool has_captions_;
    double time_ = 0.0;
    Frame frame_;
    GuidePoses poses_;
    CameraFollower follower_;
    Renderer renderer_;
    std::unique_ptr<class Interface> interface_;
};

}  // namespace sinew
