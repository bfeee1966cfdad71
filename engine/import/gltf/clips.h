#pragma once

#include <span>

#include "engine/import/gltf/document.h"

namespace sinew::gltf {

/// Adds the document's animations with their step and spline keys, which Assimp turns into linear ones.
/// `joint_of_node` is `kNoJoint` for a node outside the scene.
void read_clips(const tinygltf::Model& model, std::span<const std::int32_t> joint_of_node,
                Character& character);

}  // namespace sinew::gltf
