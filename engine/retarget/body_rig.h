#pragma once

#include <span>

#include "engine/retarget/body_parts.h"
#include "engine/retarget/retargeting.h"
#include "engine/retarget/rig_shape.h"

namespace sinew {

/// A pose in which no bone changes its length: how each joint has turned in model space since the saved pose,
/// and where that puts it. Joint axes and bone roll play no part in it.
struct Stance {
    std::vector<glm::quat> turns;
    std::vector<glm::vec3> positions;
};

/// A skeleton, understood as a humanoid.
struct BodyRig {
    BodyMap map;
    /// The required slots that are empty. If there are any, only `doubt` is set below.
    std::vector<std::string> missing;

    std::vector<glm::mat4> saved;  ///< The rest pose, in model space.
    /// Each joint's effective parent: its own parent, or the body part above it if it is a detached part, or
    /// the bone that it follows if it is a helper.
    std::vector<std::int32_t> carriers;
    std::vector<std::int32_t> order;       ///< Carriers first.
    std::vector<bool> is_on_body;          ///< It fills a slot, or lies between two that do.
    JointPath spine;                       ///< From the hips to the chest.
    JointPath neck;                        ///< From the chest, or else the hips, to the head.
    std::array<std::int32_t, 2> wrists{};  ///< Where each forearm ends, also in a rig without hands.
    std::array<std::int32_t, 2> palms{};   ///< What turns as the palm does: some rigs split the wrist in two.
    /// For each twist joint, the slot of its bone; otherwise -1.
    std::vector<int> twisted_slots;

    Stance found_reference;          ///< A T-pose that faces +Z, with the palms down and the feet flat.
    Stance reference;                ///< `found_reference` with the user's rotations added.
    glm::quat facing = kNoRotation;  ///< The quarter turns from +Z to the way that the rig was made to face.
    float leg_length = 1.0F;
    std::array<float, 2> ankle_heights{};  ///< While the foot is flat on the ground.

    /// Why joints that were found are not trusted, and so are among the missing; or in a complete rig, what
    /// is only a guess. Lower case, with no full stop.
    std::string doubt;

    [[nodiscard]] bool is_complete() const { return missing.empty(); }
    /// The joint at the far end of an upper arm, forearm, thigh or shin; or `kNoJoint`.
    [[nodiscard]] std::int32_t end_of(BodyPart part, int side) const;
    /// From the ankle to the ball of the foot, in the reference pose.
    [[nodiscard]] glm::vec3 ball_offset(int side) const;
    [[nodiscard]] glm::vec3 between_thighs(std::span<const glm::vec3> positions) const {
        return 0.5F * (positions[map(BodyPart::Thigh, 0)] + positions[map(BodyPart::Thigh, 1)]);
    }

    /// Works out the positions from the turns. The hips stay where their carrier has them.
    void place(Stance& stance) const;
    /// Turns a joint about itself, with all that it carries.
    void turn(std::int32_t top, const glm::quat& by, Stance& stance) const;
    /// Moves the hips, with all that they carry.
    void move(const glm::vec3& by, Stance& stance) const;
    /// The topmost joint that lies on the hips, and so moves with them.
    [[nodiscard]] std::int32_t mover() const;

    [[nodiscard]] std::vector<glm::mat4> to_matrices(const Stance& stance) const;
    /// `found_reference` with these turns, standing on the origin.
    [[nodiscard]] Stance adjusted_reference(const RigMap& by_hand) const;
};

/// The character's clips are looked at where its saved pose does not show how it stands.
BodyRig make_body_rig(const Character& character, const RigMap& by_hand = {});

/// How a joint has turned from one matrix to another.
glm::quat turn_between(const glm::mat4& from, const glm::mat4& to);

}  // namespace sinew
