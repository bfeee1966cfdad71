#include "engine/physics/fit_limits.h"

#include <algorithm>
#include <cmath>

#include "engine/physics/swing_limit.h"

namespace sinew {
namespace {

/// For the left side of a T-pose that faces +Z with its palms down.
struct HumanLimit {
    BodyPart part;
    glm::vec3 axis;
    glm::vec3 middle;  ///< The direction of the cone.
    float swing;
    float least;
    float most;
};

constexpr std::array<HumanLimit, 9> kHumanLimits = {{
    {BodyPart::Spine, {0, 1, 0}, {0, 1, 0.2F}, 28, -20, 20},
    {BodyPart::Chest, {0, 1, 0}, {0, 1, 0.1F}, 25, -25, 25},
    {BodyPart::Head, {0, 1, 0}, {0, 1, 0}, 45, -60, 60},
    {BodyPart::UpperArm, {1, 0, 0}, {0.85F, -0.35F, 0.4F}, 95, -75, 75},
    {BodyPart::Forearm, {0, -1, 0}, {0, -1, 0}, 0, 0, 145},
    {BodyPart::Hand, {1, 0, 0}, {1, 0, 0}, 55, -70, 70},
    {BodyPart::Thigh, {0, -1, 0}, {0.15F, -0.8F, 0.58F}, 65, -35, 35},
    {BodyPart::Shin, {1, 0, 0}, {1, 0, 0}, 0, 0, 140},
    {BodyPart::Foot, {0, 0, 1}, {0, -0.2F, 1}, 35, -20, 20},
}};

glm::vec3 to_degrees(const glm::quat& turn) {
    return glm::degrees(glm::eulerAngles(glm::dquat(turn)));
}

/// The nearest joint above that is one of `joints`, or else the first of them.
std::uint32_t body_above(const PhysicsRig& rig, std::span<const std::uint32_t> joints, std::uint32_t joint) {
    for (std::int32_t above = rig.carriers[joint]; above != kNoJoint; above = rig.carriers[above]) {
        if (std::ranges::count(joints, above) > 0) {
            return above;
        }
    }
    return joints.front();
}

glm::quat turn_on_body_above(const PhysicsRig& rig, std::span<const std::uint32_t> joints,
                             std::uint32_t joint, const ModelPose& pose) {
    const std::uint32_t parent = body_above(rig, joints, joint);
    return glm::conjugate(turn_between(rig.bind[parent], pose.model_from_joint[parent])) *
           turn_between(rig.bind[joint], pose.model_from_joint[joint]);
}

}  // namespace

void set_human_limits(const PhysicsRig& rig, std::span<const std::uint32_t> joints,
                      std::span<RagdollBody> bodies) {
    const BodyRig& humanoid = rig.humanoid;
    const auto bind_from_t_pose = [&](std::uint32_t joint) {
        return glm::conjugate(humanoid.reference.turns[joint] *
                              turn_between(rig.bind[joint], humanoid.saved[joint]));
    };
    for (const HumanLimit& human : kHumanLimits) {
        for (const int side : {0, 1}) {
            const auto found = std::ranges::find(joints, humanoid.map(human.part, side));
            if (found == joints.end()) {
                continue;
            }
            // In a mirror a direction changes its X, and the axis of a hinge all but that.
            const glm::vec3 mirror =
                side == 0 ? glm::vec3(1) : glm::vec3(-1, 1, 1) * (human.swing == 0 ? -1.0F : 1.0F);
            const glm::quat lean =
                rotation_between(human.axis * mirror, glm::normalize(human.middle * mirror));
            const glm::quat own = bind_from_t_pose(*found);
            bodies[found - joints.begin()].limit = {
                to_degrees(bind_from_t_pose(body_above(rig, joints, *found)) * lean * glm::conjugate(own)),
                own * (human.axis * mirror), human.swing, human.least, human.most};
        }
    }
}

void set_cones(const PhysicsRig& rig, std::span<const std::uint32_t> joints, std::span<RagdollBody> bodies) {
    ModelPose saved;
    local_to_model(rig.skeleton, rig.clips.rest_pose(), saved);
    for (std::size_t i = 0; i < joints.size(); ++i) {
        // What is thick for its length, as a trunk is, bends less than a limb.
        const bool is_stout = bodies[i].shape.radius > 0.06F * rig.size;
        SwingLimit& limit = bodies[i].limit;
        limit = {to_degrees(turn_on_body_above(rig, joints, joints[i], saved)), limit.axis,
                 is_stout ? 15.0F : 45.0F, -10, 10};
    }
}

void widen_to_clips(const PhysicsRig& rig, std::span<const std::uint32_t> joints,
                    std::span<RagdollBody> bodies) {
    constexpr std::size_t kMostPoses = 2000;
    const std::vector<Clip>& clips = rig.character.clips;
    std::vector<SwingRange> ranges;
    std::ranges::transform(bodies, std::back_inserter(ranges),
                           [](const RagdollBody& body) { return SwingRange(body.limit); });
    Pose pose = rig.clips.rest_pose();
    ModelPose model;
    for (std::size_t clip = 0; clip < clips.size(); ++clip) {
        const long moments =
            std::clamp<long>(last_frame(clips[clip]), 1, std::max<std::size_t>(kMostPoses / clips.size(), 1));
        for (long moment = 0; moment <= moments; ++moment) {
            rig.clips.sampler(clip).sample(
                clips[clip].duration * static_cast<double>(moment) / static_cast<double>(moments), pose);
            local_to_model(rig.skeleton, pose, model);
            for (std::size_t i = 0; i < joints.size(); ++i) {
                ranges[i].widen_to(turn_on_body_above(rig, joints, joints[i], model));
            }
        }
    }
    for (std::size_t i = 0; i < joints.size(); ++i) {
        // A knee stays a hinge, whatever a clip does to it.
        SwingLimit& limit = bodies[i].limit;
        const float most = limit.swing == 0.0F ? 10.0F : 75.0F;
        limit.swing = std::min({std::round(glm::degrees(ranges[i].swing)), limit.swing + most, 120.0F});
        limit.least = std::max(std::round(glm::degrees(ranges[i].least)),
                               limit.least - (limit.least == 0.0F ? 0.0F : most));
        limit.most = std::min(std::round(glm::degrees(ranges[i].most)), limit.most + most);
    }
}

}  // namespace sinew
