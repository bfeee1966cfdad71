#include "engine/retarget/reference_pose.h"

#include <algorithm>

#include "engine/ik/rig_pose.h"
#include "engine/retarget/flat_feet.h"

namespace sinew {
namespace {

const glm::vec3 kLeftward(1, 0, 0);
const glm::vec3 kUpward(0, 1, 0);
const glm::vec3 kForward(0, 0, 1);

int quarter_turns(const glm::vec3& left) {
    return static_cast<int>(std::lround(std::atan2(-left.z, left.x) / glm::half_pi<float>()) + 4) % 4;
}

class Straightener {
public:
    /// It starts from the bind pose, on the bone lengths of the saved one.
    Straightener(const RigShape& shape, const BodyRig& rig) : shape_(shape), rig_(rig), map_(rig.map) {
        stance.turns.resize(rig.saved.size(), kNoRotation);
        for (const std::int32_t joint : rig.order) {
            if (rig.is_on_body[joint] && shape.is_skinned[joint]) {
                stance.turns[joint] = turn_between(rig.saved[joint], shape.bind[joint]);
            } else if (rig.carriers[joint] != kNoJoint) {
                stance.turns[joint] = stance.turns[rig.carriers[joint]];
            }
        }
        rig.place(stance);
    }

    [[nodiscard]] glm::vec3 left() const { return way(map_(BodyPart::Thigh, 1), map_(BodyPart::Thigh, 0)); }
    [[nodiscard]] glm::vec3 up() const {
        return normalize_or(stance.positions[rig_.neck.back()] - rig_.between_thighs(stance.positions),
                            kUpward);
    }

    /// A file of clips is often saved on some frame of them. Then its limbs are uneven, or its arms hang.
    [[nodiscard]] bool is_saved_in_motion() const {
        if (shape_.is_skinned[map_(BodyPart::Thigh)]) {
            return false;
        }
        return std::ranges::any_of(
            std::array{BodyPart::UpperArm, BodyPart::Forearm, BodyPart::Thigh, BodyPart::Shin},
            [&](BodyPart part) {
                if (rig_.end_of(part, 0) == kNoJoint || rig_.end_of(part, 1) == kNoJoint) {
                    return false;
                }
                const glm::vec3 one = way(map_(part, 0), rig_.end_of(part, 0));
                const glm::vec3 other = glm::reflect(way(map_(part, 1), rig_.end_of(part, 1)), left());
                return glm::dot(one, other) < 0.99F ||
                       (part == BodyPart::UpperArm && glm::dot(one, up()) < -0.88F);
            });
    }

    void stand_up(bool is_in_motion) {
        const std::int32_t hips = map_(BodyPart::Hips);
        if (is_in_motion || up().y < 0.85F) {
            aim(hips, left(), kLeftward);
            twist(hips, kLeftward, up(), kUpward);
        } else {
            twist(hips, kUpward, left(), kLeftward);
        }
        if (is_in_motion) {
            straighten_trunk();
        }
    }

    void straighten_arm(int side) {
        const glm::vec3 outward = side == 0 ? kLeftward : -kLeftward;
        straighten_limb(BodyPart::UpperArm, BodyPart::Forearm, side, outward, kForward);
        JointPath knuckles;
        for (int finger = 1; finger < kFingers; ++finger) {
            knuckles.push_back(map_.joints[finger_slot(side, finger, 0)]);
        }
        std::erase(knuckles, kNoJoint);
        const std::int32_t hand = map_(BodyPart::Hand, side);
        if (hand != kNoJoint && knuckles.size() > 1) {
            aim(hand, way(hand, knuckles.front()) + way(hand, knuckles.back()), outward);
            twist(hand, outward, way(knuckles.back(), knuckles.front()), kForward);
        }
        for (int slot = finger_slot(side, 1, 0); slot < finger_slot(side, kFingers, 0); ++slot) {
            const std::int32_t joint = map_.joints[slot];
            if (joint != kNoJoint && !shape_.children[joint].empty()) {
                aim(joint, way(joint, shape_.children[joint].front()), outward);
            }
        }
    }

    /// `flat` says which way is up for the foot and the toes, where the bind pose does not.
    void straighten_leg(int side, bool stands, const std::optional<FlatFoot>& flat) {
        const std::int32_t foot = map_(BodyPart::Foot, side);
        const std::int32_t toes = map_(BodyPart::Toes, side);
        const glm::quat standing = stance.turns[foot];
        straighten_limb(BodyPart::Thigh, BodyPart::Shin, side, -kUpward, -kForward);
        if (stands) {
            rig_.turn(foot, standing * glm::conjugate(stance.turns[foot]), stance);
        } else if (flat) {
            aim(foot, stance.turns[foot] * flat->foot_up, kUpward);
        }
        if (toes != kNoJoint) {
            twist(foot, kUpward, way(foot, toes), kForward);
        }
        if (toes != kNoJoint && flat) {
            aim(toes, stance.turns[toes] * flat->toes_up, kUpward);
        }
    }

    Stance stance;

private:
    [[nodiscard]] glm::vec3 way(std::int32_t from, std::int32_t to) const {
        const glm::vec3 offset = stance.positions[to] - stance.positions[from];
        return glm::length(offset) > 1e-4F * rig_.leg_length ? glm::normalize(offset) : glm::vec3(0.0F);
    }

    void aim(std::int32_t joint, const glm::vec3& from, const glm::vec3& to) {
        rig_.turn(joint, rotation_between(normalize_or(from, to), to), stance);
    }

    /// About `axis` only. Too little of `from` across the axis says nothing.
    void twist(std::int32_t joint, const glm::vec3& axis, const glm::vec3& from, const glm::vec3& to) {
        if (glm::length(across(from, axis)) > 0.25F) {
            const float angle =
                std::atan2(glm::dot(glm::cross(from, to), axis), glm::dot(across(from, axis), to));
            rig_.turn(joint, glm::angleAxis(angle, axis), stance);
        }
    }

    /// A limb that is bent shows which way its hinge lies.
    void straighten_limb(BodyPart upper, BodyPart lower, int side, const glm::vec3& axis,
                         const glm::vec3& bend) {
        const std::int32_t middle = rig_.end_of(upper, side);
        const std::int32_t end = rig_.end_of(lower, side);
        if (middle != kNoJoint) {
            aim(map_(upper, side), way(map_(upper, side), middle), axis);
        }
        if (middle != kNoJoint && end != kNoJoint) {
            twist(map_(upper, side), axis, way(middle, end), bend);
            aim(middle, way(middle, end), axis);
        }
    }

    void straighten_trunk() {
        JointPath chain = rig_.spine;
        chain.insert(chain.end(), rig_.neck.begin() + 1, rig_.neck.end());
        // A head's only child is its tip. Several are a face.
        if (const JointPath& above = shape_.children[chain.back()];
            map_(BodyPart::Head) != kNoJoint && above.size() == 1) {
            chain.push_back(above.front());
        }
        for (std::size_t i = 1; i + 1 < chain.size(); ++i) {
            aim(chain[i], way(chain[i], chain[i + 1]), kUpward);
        }
        const std::int32_t arm = map_(BodyPart::UpperArm, 0);
        if (rig_.spine.size() > 1 && arm != kNoJoint && map_(BodyPart::UpperArm, 1) != kNoJoint) {
            twist(rig_.spine.back(), kUpward, way(map_(BodyPart::UpperArm, 1), arm), kLeftward);
        }
    }

    const RigShape& shape_;
    const BodyRig& rig_;
    const BodyMap& map_;
};

bool stands_on_ground(const RigShape& shape, const BodyRig& rig) {
    return std::ranges::all_of(std::array{0, 1}, [&](int side) {
        const float ankle = shape.home[rig.map(BodyPart::Foot, side)].y;
        return ankle > -0.02F * rig.leg_length && ankle < 0.6F * rig.leg_length;
    });
}

}  // namespace

void find_reference_pose(const Character& character, const RigShape& shape, BodyRig& rig) {
    Straightener body(shape, rig);
    const bool is_in_motion = body.is_saved_in_motion();
    const bool is_upright = !is_in_motion && body.up().y > 0.85F;
    const bool stands = is_upright && stands_on_ground(shape, rig);
    const int quarters = quarter_turns(body.left());
    if (is_upright && quarters == quarter_turns(rig.saved[rig.map(BodyPart::Thigh, 0)][3] -
                                                rig.saved[rig.map(BodyPart::Thigh, 1)][3])) {
        rig.facing = glm::angleAxis(glm::half_pi<float>() * static_cast<float>(quarters), kUpward);
    }
    body.stand_up(is_in_motion);
    const auto flat_feet = stands ? FlatFeet() : find_flat_feet(character, rig);
    for (const int side : {0, 1}) {
        body.straighten_arm(side);
        body.straighten_leg(side, stands || (is_upright && shape.is_skinned[rig.map(BodyPart::Foot, side)]),
                            flat_feet[side]);
        constexpr float kUsualAnkleShare = 0.1F;
        rig.ankle_heights[side] =
            stands ? shape.home[rig.map(BodyPart::Foot, side)].y
                   : (flat_feet[side] ? flat_feet[side]->ankle_height : kUsualAnkleShare * rig.leg_length);
    }
    rig.found_reference = std::move(body.stance);
}

}  // namespace sinew
