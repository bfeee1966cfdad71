#include "app/shell/view/camera_control.h"

#include <algorithm>
#include <cmath>

namespace sinew {
namespace {

/// The joint that takes the character across the ground within its pose, if any does.
std::optional<std::uint32_t> travelling_joint(const Scene& scene, Animator& animator) {
    const auto carrier_of = [](const ClipStudy& study) {
        return study.travels ? study.carrier : std::nullopt;
    };
    if (scene.shows_bind_pose || scene.clip_options.root_motion.mode != RootMotionMode::Keep) {
        return std::nullopt;
    }
    if (!scene.plays_graph) {
        return scene.clip ? carrier_of(scene.actor->clips.study(*scene.clip)) : std::nullopt;
    }
    const GraphPlan& plan = animator.run_of(scene).plan();
    const auto found =
        std::ranges::find_if(plan.players, [](const ClipPlayer& player) { return player.study().travels; });
    return plan.extracts_root || found == plan.players.end() ? std::nullopt : found->study().carrier;
}

}  // namespace

void orbit(Camera& camera, glm::vec2 drag) {
    constexpr float kRadiansPerHeight = 4.5F;
    camera.yaw = std::remainder(camera.yaw - kRadiansPerHeight * drag.x, glm::two_pi<float>());
    camera.pitch =
        std::clamp(camera.pitch + kRadiansPerHeight * drag.y, -glm::half_pi<float>(), glm::half_pi<float>());
}

void pan(Camera& camera, glm::vec2 drag) {
    const float height = camera.height_at(camera.target);
    camera.target += camera.axes() * glm::vec3(-drag.x, drag.y, 0.0F) * height;
}

void zoom(Camera& camera, float steps, glm::vec2 towards) {
    pan(camera, -towards);
    camera.distance = std::clamp(camera.distance * std::pow(0.88F, steps), 1e-4F, 1e7F);
    pan(camera, towards);
}

void CameraFollower::update(const Scene& scene, Frame& frame, bool follows, Camera& camera) {
    const std::optional<std::uint32_t> joint = travelling_joint(scene, frame.animator);
    glm::vec3 travel =
        joint ? along_ground(frame.joint_position(*joint) - scene.actor->clips.body().home[*joint])
              : glm::vec3(frame.root.position);
    travel.y += scene.shows_bind_pose
                    ? 0.0F
                    : scene.rigging.ground.weight * scene.rigging.ground.height_at(travel, 1.0F);
    if (!std::isfinite(glm::length(travel))) {
        return;
    }
    if (follows) {
        camera.target += travel - travel_;
    }
    travel_ = travel;
}

}  // namespace sinew
