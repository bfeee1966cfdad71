#pragma once

#include <array>

#include "engine/asset/skeleton.h"

// The generic humanoid, to which every rig is mapped.
namespace sinew {

/// From `Shoulder` on there is one on each side. A spine runs from `Spine` to `Chest`, and a neck from `Neck`
/// to below `Head`, through any number of joints.
enum class BodyPart : std::uint8_t {
    Hips,
    Spine,
    Chest,
    Neck,
    Head,
    Shoulder,
    UpperArm,
    Forearm,
    Hand,
    Thigh,
    Shin,
    Foot,
    Toes
};

constexpr int kFingers = 5;  ///< The thumb first.
constexpr int kFingerSegments = 3;
constexpr int kMiddleParts = 5;
constexpr int kLimbParts = 8;
constexpr int kPartsOfASide = kLimbParts + kFingers * kFingerSegments;

/// Every part has a number, its slot, which is higher than that of the part that it hangs from.
constexpr int kBodySlots = kMiddleParts + 2 * kPartsOfASide;

/// `side` is 0 for left, and 1 for right.
constexpr int slot_of(BodyPart part, int side = 0) {
    return static_cast<int>(part) + (part >= BodyPart::Shoulder ? side * kPartsOfASide : 0);
}

constexpr int finger_slot(int side, int finger, int segment) {
    return slot_of(BodyPart::Toes, side) + 1 + finger * kFingerSegments + segment;
}

constexpr bool is_finger_slot(int slot) {
    return slot >= kMiddleParts && (slot - kMiddleParts) % kPartsOfASide >= kLimbParts;
}

/// The slot that it hangs from; -1 for the hips.
int slot_above(int slot);

/// As files spell it: "hips", "left_upper_arm", "right_index_2".
const std::string& slot_name(int slot);
std::optional<int> find_slot(std::string_view name);

/// The joint in each slot, or `kNoJoint`.
struct BodyMap {
    BodyMap() { joints.fill(kNoJoint); }

    std::int32_t& operator()(BodyPart part, int side = 0) { return joints[slot_of(part, side)]; }
    std::int32_t operator()(BodyPart part, int side = 0) const { return joints[slot_of(part, side)]; }

    std::array<std::int32_t, kBodySlots> joints{};
};

}  // namespace sinew
