#pragma once

#include <array>

#include "engine/animation/body.h"

namespace sinew {

/// The joints of a humanoid that take targets. Pairs are left, then right.
struct Humanoid {
    std::array<std::optional<std::uint32_t>, 2> hands;
    std::array<std::optional<std::uint32_t>, 2> feet;  ///< The ankles.
    std::optional<std::uint32_t> head;
    std::vector<std::uint32_t> eyes;
};

/// Finds the joints by the names of Mixamo, Unreal, Biped, Blender and HumanIK, and else by the skeleton's
/// shape.
Humanoid find_humanoid(const Skeleton& skeleton, const Body& body);

/// Whether the name is that of a twist joint, or of a wrist between a forearm and its hand.
bool is_helper_joint(std::string_view name);

}  // namespace sinew
