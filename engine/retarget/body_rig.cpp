#include "engine/retarget/body_rig.h"

#include <algorithm>

#include "engine/animation/model_pose.h"
#include "engine/math/euler.h"
#include "engine/retarget/choose_body.h"
#include "engine/retarget/find_limbs.h"
#include "engine/retarget/helpers.h"
#include "engine/retarget/map_body.h"
#include "engine/retarget/reference_pose.h"

namespace sinew {
namespace {

bool is_carried_by(const BodyRig& rig, std::int32_t joint, std::int32_t top) {
    while (joint != kNoJoint && joint != top) {
        joint = rig.carriers[joint];
    }
    return joint == top;
}

std::int32_t part_above(const BodyMap& map, int slot) {
    do {
        slot = slot_above(slot);
    } while (slot >= 0 && map.joints[slot] == kNoJoint);
    return slot >= 0 ? map.joints[slot] : kNoJoint;
}

void link_parts(const RigShape& shape, BodyRig& rig) {
    rig.carriers = shape.parents;
    rig.is_on_body.resize(shape.parents.size());
    rig.is_on_body[rig.map(BodyPart::Hips)] = true;
    for (int slot = 1; slot < kBodySlots; ++slot) {
        const std::int32_t joint = rig.map.joints[slot];
        const std::int32_t above = part_above(rig.map, slot);
        if (joint == kNoJoint) {
            continue;
        }
        if (!is_carried_by(rig, joint, above) && !is_carried_by(rig, above, joint)) {
            rig.carriers[joint] = above;
        }
        for (std::int32_t on = joint; on != kNoJoint && !rig.is_on_body[on]; on = rig.carriers[on]) {
            rig.is_on_body[on] = true;
        }
    }
}

/// `top`, and then the joints from `first` to `last`, either of which may be missing.
JointPath chain_of(const RigShape& shape, std::int32_t top, std::int32_t first, std::int32_t last) {
    JointPath chain = {top};
    if (first != kNoJoint) {
        chain.push_back(first);
        std::ranges::copy(shape.path(first, last), std::back_inserter(chain));
    }
    if (last != kNoJoint && chain.back() != last) {
        chain.push_back(last);
    }
    return chain;
}

void find_limb_details(const RigShape& shape, int side, BodyRig& rig) {
    const std::int32_t forearm = rig.map(BodyPart::Forearm, side);
    const std::int32_t hand = rig.map(BodyPart::Hand, side);
    const bool ends_in_child = hand == kNoJoint && forearm != kNoJoint && !shape.children[forearm].empty();
    rig.wrists[side] = ends_in_child ? shape.children[forearm].front() : hand;
    rig.palms[side] = hand;
    if (hand != kNoJoint && !shape.children[hand].empty() &&
        shape.distance(hand, shape.children[hand].front()) < 0.002F * shape.size) {
        rig.palms[side] = shape.children[hand].front();
    }
    for (const BodyPart part : {BodyPart::UpperArm, BodyPart::Forearm, BodyPart::Thigh, BodyPart::Shin}) {
        const std::int32_t bone = rig.map(part, side);
        if (bone == kNoJoint) {
            continue;
        }
        JointPath helpers = shape.path(bone, rig.end_of(part, side));
        std::ranges::copy_if(shape.children[bone], std::back_inserter(helpers),
                             [&](std::int32_t child) { return is_limb_helper(shape, child); });
        for (const std::int32_t joint : helpers) {
            if (std::ranges::count(rig.map.joints, joint) == 0 && joint != rig.wrists[side]) {
                rig.twisted_slots[joint] = slot_of(part, side);
            }
        }
    }
}

}  // namespace

glm::quat turn_between(const glm::mat4& from, const glm::mat4& to) {
    return to_transform(to).rotation * glm::conjugate(to_transform(from).rotation);
}

std::int32_t BodyRig::end_of(BodyPart part, int side) const {
    if (map(part, side) == kNoJoint) {
        return kNoJoint;
    }
    return part == BodyPart::Forearm ? wrists[side] : map.joints[slot_of(part, side) + 1];
}

glm::vec3 BodyRig::ball_offset(int side) const {
    const std::int32_t toes = map(BodyPart::Toes, side);
    return toes != kNoJoint ? reference.positions[toes] - reference.positions[map(BodyPart::Foot, side)]
                            : glm::vec3(0.0F, -0.07F, 0.15F) * leg_length;
}

void BodyRig::place(Stance& stance) const {
    stance.positions.resize(saved.size());
    for (const std::int32_t joint : order) {
        const std::int32_t carrier = carriers[joint];
        stance.positions[joint] =
            carrier == kNoJoint ? position_of(saved[joint])
                                : stance.positions[carrier] +
                                      stance.turns[carrier] * glm::vec3(saved[joint][3] - saved[carrier][3]);
    }
}

void BodyRig::turn(std::int32_t top, const glm::quat& by, Stance& stance) const {
    std::vector<bool> is_carried(saved.size());
    for (const std::int32_t joint : order) {
        is_carried[joint] = joint == top || (carriers[joint] != kNoJoint && is_carried[carriers[joint]]);
        if (is_carried[joint]) {
            stance.turns[joint] = glm::normalize(by * stance.turns[joint]);
        }
    }
    place(stance);
}

std::int32_t BodyRig::mover() const {
    std::int32_t top = map(BodyPart::Hips);
    while (carriers[top] != kNoJoint &&
           glm::distance(saved[top][3], saved[carriers[top]][3]) < 0.01F * leg_length) {
        top = carriers[top];
    }
    return top;
}

void BodyRig::move(const glm::vec3& by, Stance& stance) const {
    const std::int32_t top = mover();
    std::vector<bool> is_carried(saved.size());
    for (const std::int32_t joint : order) {
        is_carried[joint] = joint == top || (carriers[joint] != kNoJoint && is_carried[carriers[joint]]);
        stance.positions[joint] += is_carried[joint] ? by : glm::vec3(0.0F);
    }
}

std::vector<glm::mat4> BodyRig::to_matrices(const Stance& stance) const {
    std::vector<glm::mat4> matrices(saved.size());
    for (std::size_t joint = 0; joint < saved.size(); ++joint) {
        matrices[joint] = glm::mat3_cast(stance.turns[joint]) * glm::mat3(saved[joint]);
        matrices[joint][3] = glm::vec4(stance.positions[joint], 1.0F);
    }
    return matrices;
}

Stance BodyRig::adjusted_reference(const RigMap& by_hand) const {
    Stance stance = found_reference;
    for (int slot = 0; slot < kBodySlots; ++slot) {
        const auto degrees = by_hand.turns.find(slot_name(slot));
        if (degrees != by_hand.turns.end() && map.joints[slot] != kNoJoint) {
            turn(map.joints[slot], from_euler(degrees->second, kOrderXyz), stance);
        }
    }
    move(glm::vec3(0.0F, ankle_heights[0] + leg_length, 0.0F) - between_thighs(stance.positions), stance);
    return stance;
}

BodyRig make_body_rig(const Character& character, const RigMap& by_hand) {
    const MappedBody body = choose_body(character, by_hand);
    const RigShape& shape = body.shape;
    BodyRig rig{.map = body.map, .doubt = body.doubt};
    rig.missing = missing_slots(rig.map, by_hand);
    if (!rig.is_complete()) {
        return rig;
    }
    rig.saved = saved_pose(character);
    rig.leg_length = 0.0F;
    for (const int side : {0, 1}) {
        for (const BodyPart part : {BodyPart::Thigh, BodyPart::Shin}) {
            const float length =
                glm::distance(rig.saved[rig.map(part, side)][3], rig.saved[rig.end_of(part, side)][3]);
            rig.leg_length += length / 2;
            if (!std::isnormal(length)) {
                rig.missing.push_back(slot_name(slot_of(part, side)));
            }
        }
    }
    if (!rig.is_complete()) {
        return rig;
    }
    link_parts(shape, rig);
    link_helpers(character, shape, rig);
    rig.order = parents_first(rig.carriers);
    rig.spine = chain_of(shape, rig.map(BodyPart::Hips), rig.map(BodyPart::Spine), rig.map(BodyPart::Chest));
    rig.neck = chain_of(shape, rig.spine.back(), rig.map(BodyPart::Neck), rig.map(BodyPart::Head));
    rig.twisted_slots.assign(character.skeleton.size(), -1);
    for (const int side : {0, 1}) {
        find_limb_details(shape, side, rig);
    }
    find_reference_pose(character, shape, rig);
    rig.reference = rig.adjusted_reference(by_hand);
    return rig;
}

}  // namespace sinew
