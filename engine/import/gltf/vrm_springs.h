#pragma once

#include <span>

#include "engine/import/gltf/json.h"
#include "engine/import/unread.h"

namespace sinew::gltf {

/// Fills in the avatar's springs and colliders, from VRMC_springBone or the secondary animation of VRM 0.x.
void read_springs(const Json& root, std::span<const std::int32_t> joint_of_node, Unread& unread,
                  Character& character);

}  // namespace sinew::gltf
