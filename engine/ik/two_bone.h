#pragma once

#include "engine/core/error.h"
#include "engine/ik/rig_pose.h"

namespace sinew {

/// Any joints between these three keep their places on their bones.
struct TwoBoneChain {
    std::uint32_t root;
    std::uint32_t middle;
    std::uint32_t end;
    std::vector<std::uint32_t> twists;  ///< Twist joints on the lower bone, which share the end's twist.
    glm::vec3 bind_bend;  ///< The way that the middle joint sticks out in the bind pose, or should.
};

/// The chain that ends at `end`, `bones` joints long; or with 0, the two bones above it, helper joints aside.
/// One that cannot work is a usage error that says why.
Result<TwoBoneChain> make_two_bone_chain(const Skeleton& skeleton, std::span<const glm::mat4> bind,
                                         std::uint32_t end, int bones = 0);

/// Positions are in model space, and angles in radians.
struct TwoBoneGoal {
    glm::vec3 target;
    std::optional<glm::vec3> pole;  ///< The middle joint bends toward it; unset keeps the animation's bend.
    std::optional<glm::quat> end_rotation;  ///< Unset leaves the end as it sits on the lower bone.
    float weight = 1.0F;                    ///< 0 leaves the animation alone.
    float least_bend = 0.0F;                ///< 0 is straight.
    float most_bend = glm::pi<float>();
    /// Soft IK: over this last fraction of its reach the limb eases toward straight, and falls short.
    float softness = 0.0F;
};

/// Reaches the target, or gets as near as it can. Returns the distance left, in metres.
float solve_two_bone(const TwoBoneChain& chain, const TwoBoneGoal& goal, const RigPose& pose);

}  // namespace sinew
