#pragma once

#include "engine/physics/physics_rig.h"

namespace sinew {

/// A chain from this joint down, with the default numbers scaled to the character.
SpringChain usual_chain_at(const PhysicsRig& rig, std::uint32_t joint);

/// The likely chains: what is named as hair, a tail, a skirt, ears, a rope or the like, and on a humanoid any
/// other string of three joints that move skin and are no part of the body.
std::vector<SpringChain> find_chains(const PhysicsRig& rig);

}  // namespace sinew
