#pragma once

#include "engine/physics/physics_rig.h"

namespace sinew {

/// A capsule for each part of a humanoid, or in any other rig for each joint that carries enough skin. The
/// first is the trunk, from which the rest hang. It is empty if there is neither skin nor a bone with a
/// length.
std::vector<RagdollBody> fit_bodies(const PhysicsRig& rig, const LooseParts& loose);

/// A body for one joint, around its own skin or else along its bone.
RagdollBody fit_body(const PhysicsRig& rig, const LooseParts& loose, std::uint32_t joint);

}  // namespace sinew
