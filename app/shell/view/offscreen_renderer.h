#pragma once

#include "app/shell/view/overlay.h"
#include "app/shell/view/view.h"

namespace sinew {

/// It is what an offscreen picture shows.
struct Subject {
    Scene scene;
    ViewSettings view;
    std::shared_ptr<const Actor> former;  ///< It is drawn as a ghost, unless it is null.
};

/// Takes pictures of a scene, off screen. It needs a current OpenGL context for as long as it lives.
class OffscreenRenderer {
public:
    /// With `has_captions` it uses an `Interface` of its own, so there must be no other.
    OffscreenRenderer(Subject shown, bool has_captions);
    ~OffscreenRenderer();
    OffscreenRenderer(const OffscreenRenderer&) = delete;
    OffscreenRenderer& operator=(const OffscreenRenderer&) = delete;

    /// `laps` is how often the clip has looped before, which springs and cloth carry on through.
    void go_to(double time, long long laps = 0);
    /// Returns the bounds of all that is shown at the current time.
    [[nodiscard]] Bounds bounds() const;
    /// It knows how far the character has travelled from the origin by then.
    [[nodiscard]] const CameraFollower& follower() const { return follower_; }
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
