#include "engine/retarget/pose_transfer.h"

#include <algorithm>

#include "engine/ik/rig_pose.h"

namespace sinew {

BodyPose read_body_pose(const BodyRig& rig, std::span<const glm::mat4> model_from_joint) {
    BodyPose pose{std::vector(rig.saved.size(), kNoRotation)};
    for (std::int32_t joint = 0; joint < std::ssize(rig.saved); ++joint) {
        if (rig.is_on_body[joint] || std::ranges::count(rig.palms, joint) > 0) {
            pose.turns[joint] = turn_between(rig.saved[joint], model_from_joint[joint]) *
                                glm::conjugate(rig.reference.turns[joint]);
        }
    }
    // Translations and joints in between may point a bone elsewhere than its own rotation says.
    const auto follow = [&](std::int32_t joint, std::int32_t from, std::int32_t to) {
        const glm::vec3 turned = normalize_or(
            pose.turns[joint] * (rig.reference.positions[to] - rig.reference.positions[from]), {1, 0, 0});
        pose.turns[joint] =
            rotation_between(turned,
                             normalize_or(model_from_joint[to][3] - model_from_joint[from][3], turned)) *
            pose.turns[joint];
    };
    follow(rig.map(BodyPart::Hips), rig.map(BodyPart::Thigh, 1), rig.map(BodyPart::Thigh, 0));
    for (const int side : {0, 1}) {
        for (const BodyPart part : {BodyPart::UpperArm, BodyPart::Forearm, BodyPart::Thigh, BodyPart::Shin}) {
            if (rig.end_of(part, side) != kNoJoint) {
                follow(rig.map(part, side), rig.map(part, side), rig.end_of(part, side));
            }
        }
        pose.centre += 0.5F * position_of(model_from_joint[rig.map(BodyPart::Thigh, side)]);
    }
    return pose;
}

Sole sole_of(const BodyRig& rig, int side, const glm::vec3& ankle, const glm::quat& foot_turn) {
    const glm::vec3 offset = rig.ball_offset(side);
    const glm::vec3 heel = ankle - glm::vec3(0.0F, rig.ankle_heights[side], 0.0F);
    return {heel, heel + foot_turn * offset - glm::vec3(0.0F, offset.y, 0.0F)};
}

PoseTransfer::PoseTransfer(const BodyRig& source, const BodyRig& target)
    : heading(target.facing * glm::conjugate(source.facing)),
      scale(target.leg_length / source.leg_length),
      source_(source),
      target_(target),
      is_driven_(target.saved.size()),
      is_idle_(target.is_on_body) {
    is_idle_.flip();
    drive(target.map(BodyPart::Hips), source.map(BodyPart::Hips));
    drive_chain(target.spine, source.spine);
    drive_chain(target.neck, source.neck);
    for (const int side : {0, 1}) {
        for (const BodyPart part : {BodyPart::Shoulder, BodyPart::UpperArm, BodyPart::Forearm,
                                    BodyPart::Thigh, BodyPart::Shin, BodyPart::Foot, BodyPart::Toes}) {
            drive(target.map(part, side), source.map(part, side));
        }
        drive(target.map(BodyPart::Hand, side), source.palms[side]);
        drive_fingers(side);
    }
}

void PoseTransfer::drive(std::int32_t joint, std::int32_t by) {
    if (joint != kNoJoint && by != kNoJoint) {
        drives_.push_back({joint, by, by});
        is_driven_[joint] = true;
    }
}

/// Both chains are laid along one another, so any number of joints follows any other.
void PoseTransfer::drive_chain(const JointPath& chain, const JointPath& by) {
    for (std::size_t i = 1; i < chain.size(); ++i) {
        const float place = static_cast<float>(i * (by.size() - 1)) / static_cast<float>(chain.size() - 1);
        const auto first = static_cast<std::size_t>(place);
        drives_.push_back(
            {chain[i], by[first], by[std::min(first + 1, by.size() - 1)], place - std::floor(place)});
        is_driven_[chain[i]] = true;
    }
}

/// A finger that the source lacks moves with its neighbour, so a mitten closes a whole hand.
void PoseTransfer::drive_fingers(int side) {
    for (int finger = 0; finger < kFingers; ++finger) {
        int nearest = finger;
        while (nearest > 1 && source_.map.joints[finger_slot(side, nearest, 0)] == kNoJoint) {
            --nearest;
        }
        const bool has_driver = source_.map.joints[finger_slot(side, nearest, 0)] != kNoJoint;
        for (int segment = 0; segment < kFingerSegments; ++segment) {
            const std::int32_t joint = target_.map.joints[finger_slot(side, finger, segment)];
            if (has_driver) {
                drive(joint, source_.map.joints[finger_slot(side, nearest, segment)]);
            } else if (joint != kNoJoint) {
                is_idle_[joint] = true;
            }
        }
    }
}

glm::vec3 PoseTransfer::bone_of(int slot) const {
    const std::int32_t end = target_.map.joints[slot + 1];
    return end == kNoJoint
               ? glm::vec3(0.0F)
               : target_.reference.positions[end] - target_.reference.positions[target_.map.joints[slot]];
}

/// How far the next part is twisted about this bone.
float PoseTransfer::twist_along(const BodyPose& pose, int slot) const {
    const std::int32_t next = target_.map.joints[slot + 1];
    return next == kNoJoint || !is_driven_[next]
               ? 0.0F
               : twist_about(glm::conjugate(pose.turns[target_.map.joints[slot]]) * pose.turns[next],
                             normalize_or(bone_of(slot), {1, 0, 0}));
}

BodyPose PoseTransfer::transfer(const BodyPose& source) const {
    const auto ground = [](const BodyRig& rig) {
        return glm::vec3(0, (rig.ankle_heights[0] + rig.ankle_heights[1]) / 2, 0);
    };
    BodyPose pose{std::vector(target_.saved.size(), kNoRotation),
                  ground(target_) + carry(source.centre - ground(source_))};
    for (const Drive& one : drives_) {
        pose.turns[one.joint] =
            heading * interpolate_rotation(source.turns[one.first], source.turns[one.second], one.share);
    }
    // Without a twist joint a wrist would be wrung, so the forearm takes half of a large twist.
    constexpr float kFreeTwist = 0.7F;
    for (const int side : {0, 1}) {
        const int slot = slot_of(BodyPart::Forearm, side);
        const std::int32_t forearm = target_.map.joints[slot];
        if (forearm != kNoJoint && is_driven_[forearm] &&
            std::ranges::count(target_.twisted_slots, slot) == 0) {
            const float twist = twist_along(pose, slot);
            pose.turns[forearm] *= glm::angleAxis((twist - std::clamp(twist, -kFreeTwist, kFreeTwist)) / 2,
                                                  normalize_or(bone_of(slot), {1, 0, 0}));
        }
    }
    return pose;
}

Stance PoseTransfer::to_stance(BodyPose pose) const {
    const Stance& reference = target_.reference;
    const std::int32_t hips = target_.map(BodyPart::Hips);
    const std::int32_t mover = target_.mover();
    Stance stance{std::vector(target_.saved.size(), kNoRotation)};
    for (const std::int32_t joint : target_.order) {
        const std::int32_t carrier = target_.carriers[joint];
        const int slot = target_.twisted_slots[joint];
        if (!is_driven_[joint] && carrier != kNoJoint) {
            pose.turns[joint] = pose.turns[carrier];
        }
        if (slot >= 0 && bone_of(slot) != glm::vec3(0.0F)) {
            const std::int32_t bone = target_.map.joints[slot];
            const glm::vec3 axis = bone_of(slot);
            const float along =
                glm::dot(reference.positions[joint] - reference.positions[bone], axis) / glm::dot(axis, axis);
            pose.turns[joint] =
                pose.turns[bone] *
                glm::angleAxis(std::clamp(along, 0.0F, 1.0F) * twist_along(pose, slot), glm::normalize(axis));
        }
        if (joint == mover) {
            stance.turns[joint] = pose.turns[hips] * reference.turns[hips];
        } else if (!is_idle_[joint] || slot >= 0) {
            stance.turns[joint] = pose.turns[joint] * reference.turns[joint];
        } else if (carrier != kNoJoint) {
            stance.turns[joint] = stance.turns[carrier];
        }
    }
    target_.place(stance);
    target_.move(pose.centre - target_.between_thighs(stance.positions), stance);
    return stance;
}

}  // namespace sinew
