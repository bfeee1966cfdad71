#pragma once

#include "engine/physics/physics_rig.h"
#include "engine/physics/springs.h"

namespace sinew {

/// A collider in its joint's space.
struct JointCapsule {
    std::uint32_t joint = 0;
    Capsule shape;
};

/// How far from a collider a point is kept: by `radius`, or where it was modelled nearer, by that much.
float gap_at_bind(const PhysicsRig& rig, const JointCapsule& collider, const glm::vec3& point, float radius);

/// The bones of the scene's chains, and of the file's springs on the other joints. `colliders` begin with the
/// file's. What cannot swing is left out, and added to `problems`.
std::vector<SpringBone> plan_springs(const PhysicsRig& rig, const Physics& physics,
                                     std::span<const JointCapsule> colliders,
                                     std::vector<std::string>& problems);

}  // namespace sinew
