#pragma once

#include <map>

#include "engine/asset/character.h"

// KHR_node_visibility: a mesh shows while its node and all nodes above it are visible.
namespace sinew::gltf {

/// `is_visible` has each joint's own saved state.
bool is_shown(const Skeleton& skeleton, const std::vector<bool>& is_visible, std::int32_t joint);

/// Gives the clip a track for each mesh that hangs from a joint of `keyed`, whose tracks are 0 while it is
/// hidden.
void add_visibility_tracks(const Character& character, const std::vector<bool>& is_visible,
                           const std::map<std::int32_t, Track<float>>& keyed, Clip& clip);

}  // namespace sinew::gltf
