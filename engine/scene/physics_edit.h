#pragma once

#include "engine/scene/physics_player.h"

// Edits of a scene's physics that flags and panels share. Each turns springs and cloth on.
namespace sinew {

/// Makes a chain of a joint, unless it is one. Returns its index.
std::size_t add_chain(std::uint32_t joint, Scene& scene, PhysicsPlayer& player);
/// Adds the likely chains, but for what swings already. Returns how many.
std::size_t add_likely_chains(Scene& scene, PhysicsPlayer& player);
/// Makes cloth of a mesh, unless it is. Returns its index.
std::size_t add_cloth(const std::string& mesh, Scene& scene, PhysicsPlayer& player);
/// Replaces the scene's colliders with ones that are fitted to the skin.
void refit_colliders(Scene& scene, PhysicsPlayer& player);
/// Does so if neither the scene nor its file has any.
void supply_colliders(Scene& scene, PhysicsPlayer& player);

}  // namespace sinew
