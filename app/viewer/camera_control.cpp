#include "app/viewer/camera_control.h"

#include <algorithm>
#include <cmath>

namespace sinew {
namespace {

glm::vec3 along_ground(const glm::vec3& offset) {
    return {offset.x, 0.0F, offset.z};
}

/// The joints from which at least half of the bones hang, topmost first.
std::vector<std::uint32_t> trunk_joints(const Skeleton& skeleton) {
    const auto bones = static_cast<std::size_t>(std::ranges::count(skeleton.kinds, JointKind::Bone));
    std::vector<std::size_t> carried(skeleton.size());
    std::vector<std::uint32_t> trunk;
    for (auto joint = static_cast<std::uint32_t>(skeleton.size()); joint-- > 0;) {
        carried[joint] += bones == 0 || skeleton.kinds[joint] == JointKind::Bone ? 1 : 0;
        if (skeleton.parents[joint] != kNoJoint) {
            carried[skeleton.parents[joint]] += carried[joint];
        }
        if (2 * carried[joint] > (bones == 0 ? skeleton.size() : bones)) {
            trunk.push_back(joint);
        }
    }
    std::ranges::reverse(trunk);
    return trunk;
}

}  // namespace

void orbit(Camera& camera, glm::vec2 drag) {
    constexpr float kRadiansPerHeight = 4.5F;
    camera.yaw = std::remainder(camera.yaw - kRadiansPerHeight * drag.x, glm::two_pi<float>());
    camera.pitch =
        std::clamp(camera.pitch + kRadiansPerHeight * drag.y, -glm::half_pi<float>(), glm::half_pi<float>());
}

void pan(Camera& camera, glm::vec2 drag) {
    const float height = 2.0F * camera.distance * std::tan(camera.vertical_fov / 2);
    camera.target += camera.axes() * glm::vec3(-drag.x, drag.y, 0.0F) * height;
}

void zoom(Camera& camera, float steps) {
    camera.distance = std::clamp(camera.distance * std::pow(0.88F, steps), 1e-4F, 1e7F);
}

void Follower::choose_joint(const Scene& scene) {
    constexpr int kSamples = 32;
    constexpr float kTravelShare = 0.2F;  // Of the character's size. Less than this is only sway.
    joint_.reset();
    if (!scene.clip) {
        return;
    }
    const Scene saved{.actor = scene.actor};
    const Scene moving{.actor = scene.actor, .clip = scene.clip};
    Frame home;
    evaluate(saved, 0.0, home);
    const float reach = kTravelShare * estimate_bounds(saved, home).diagonal();
    const std::vector<std::uint32_t> trunk = trunk_joints(scene.character().skeleton);
    Frame frame;
    for (int sample = 0; sample <= kSamples; ++sample) {
        evaluate(moving, scene.current_clip()->duration * sample / kSamples, frame);
        for (const std::uint32_t joint : trunk) {
            const bool travels =
                glm::length(along_ground(frame.joint_position(joint) - home.joint_position(joint))) > reach;
            if (travels && (!joint_ || joint < *joint_)) {
                joint_ = joint;
                home_ = home.joint_position(joint);
            }
        }
    }
}

void Follower::update(const Scene& scene, const Frame& frame, bool follows, Camera& camera) {
    const glm::vec3 travel = joint_ && !scene.shows_bind_pose
                                 ? along_ground(frame.joint_position(*joint_) - home_)
                                 : glm::vec3(0.0F);
    if (!std::isfinite(glm::length(travel))) {
        return;
    }
    if (follows) {
        camera.target += travel - travel_;
    }
    travel_ = travel;
}

}  // namespace sinew
