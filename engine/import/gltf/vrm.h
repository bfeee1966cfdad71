#pragma once

#include <span>

#include "engine/import/gltf/json.h"
#include "engine/import/unread.h"

namespace sinew::gltf {

/// Fills in `character.avatar` from the extensions of VRM 0.x, VRM 1.0 and VRM Animation. The meshes and
/// clips must be there. An expression of an animation becomes a property that belongs to no mesh.
void read_avatar(const Json& root, std::span<const std::int32_t> joint_of_node, Unread& unread,
                 Character& character);

}  // namespace sinew::gltf
