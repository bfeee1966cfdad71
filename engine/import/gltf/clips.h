#pragma once

#include <span>

#include <nlohmann/json_fwd.hpp>

#include "engine/import/gltf/document.h"

namespace sinew {
class Unread;
}

namespace sinew::gltf {

/// Adds the document's animations with their step and spline keys, which Assimp turns into linear ones.
/// `joint_of_node` is `kNoJoint` for a node outside the scene, and `is_visible` has each joint's saved state.
void read_clips(const tinygltf::Model& model, const nlohmann::json& root,
                std::span<const std::int32_t> joint_of_node, const std::vector<bool>& is_visible,
                Unread& unread, Character& character);

/// Adds the animations from tinygltf's model alone, which lacks KHR_animation_pointer.
void read_clips(const tinygltf::Model& model, std::span<const std::int32_t> joint_of_node,
                Character& character);

}  // namespace sinew::gltf
