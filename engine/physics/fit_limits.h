#pragma once

#include "engine/physics/physics_rig.h"

// Each sets the limits of `bodies`, which are on `joints`.
namespace sinew {

/// Hinges for knees and elbows, and cones elsewhere. They are defined on the T-pose, so they are right
/// whatever pose the character was bound in, and whatever axes its joints have.
void set_human_limits(const PhysicsRig& rig, std::span<const std::uint32_t> joints,
                      std::span<RagdollBody> bodies);

/// Cones about the saved pose.
void set_cones(const PhysicsRig& rig, std::span<const std::uint32_t> joints, std::span<RagdollBody> bodies);

/// Widens them to hold what the character's clips do. A fall that began beyond a limit would snap back to it.
void widen_to_clips(const PhysicsRig& rig, std::span<const std::uint32_t> joints,
                    std::span<RagdollBody> bodies);

}  // namespace sinew
