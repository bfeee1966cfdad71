#pragma once

#include <unordered_map>

#include "engine/asset/character.h"
#include "engine/import/fbx/objects.h"

namespace sinew::fbx {

/// Which model each joint came from.
struct Hierarchy {
    std::vector<const Object*> models;
    std::unordered_map<const Object*, std::uint32_t> joint_of;
};

/// Fills the skeleton with one joint for each model, and no others. Cameras and lights that carry nothing are
/// left out. Warns of what is not shown.
Hierarchy read_hierarchy(const ObjectGraph& graph, Character& character);

/// The models whose visibility decides whether `joint` is seen: its own, and those that it inherits.
std::vector<const Object*> visibility_chain(const Hierarchy& hierarchy, const Skeleton& skeleton,
                                            std::uint32_t joint);

}  // namespace sinew::fbx
