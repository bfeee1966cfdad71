#pragma once

#include "engine/physics/cloth_plan.h"
#include "engine/physics/ragdoll_plan.h"

namespace sinew {

/// A scene's physics with its names resolved, whether it is on or off. What cannot be simulated is left out,
/// and listed in `problems`.
struct PhysicsPlan {
    const Character* character = nullptr;
    std::vector<JointCapsule> colliders;  ///< The file's, and then the scene's.
    std::vector<SpringBone> springs;
    std::vector<ClothPlan> cloths;
    RagdollPlan ragdoll;
    Wind wind;
    bool runs_springs_and_cloth = false;
    /// Not where the character was modelled half under it, until it falls.
    bool has_ground = true;
    std::uint32_t trunk = 0;  ///< The joint whose jumps are teleports.
    float size = 1.0F;
    std::vector<std::string> problems;  ///< Each is whole sentences, with a remedy.
    std::size_t problems_of_parts = 0;  ///< How many of them are not about what happens to a ragdoll.

    [[nodiscard]] LooseParts loose_parts() const;
};

/// `earlier` is a plan for the same rig, made from `earlier_physics`. What an edit has left alone is taken
/// from it.
PhysicsPlan plan_physics(const PhysicsRig& rig, const Physics& physics, const PhysicsPlan* earlier = nullptr,
                         const Physics& earlier_physics = {});

/// Capsules in the skin that neither swings nor hangs, small enough that the cloth begins outside them.
std::vector<Collider> fit_colliders(const PhysicsRig& rig, const PhysicsPlan& plan);

/// A cloth of a whole mesh, with the default numbers scaled to the character.
Cloth usual_cloth(const PhysicsRig& rig, const std::string& mesh);

}  // namespace sinew
