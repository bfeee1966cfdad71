#pragma once

#include "app/viewer/camera_control.h"
#include "app/viewer/overlay.h"
#include "engine/scene/former_view.h"
#include "engine/scene/retarget_view.h"

namespace sinew {

/// What is to be pictured.
struct Subject {
    Scene scene;
    ViewSettings view;
    std::shared_ptr<const Actor> former;  ///< Shown as a ghost; or null.
};

/// Takes pictures of a scene, off screen. It needs a current OpenGL context for as long as it lives.
class Photographer {
public:
    /// With `has_captions` it uses an `Interface` of its own, so there must be no other.
    Photographer(Subject shown, bool has_captions);
    ~Photographer();
    Photographer(const Photographer&) = delete;
    Photographer& operator=(const Photographer&) = delete;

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
    MotionGuides guides_;
    RetargetView retarget_view_;
    FormerView former_view_;
    Follower follower_;
    Renderer renderer_;
    std::unique_ptr<class Interface> interface_;
};

}  // namespace sinew
