#pragma once

#include <span>

#include "engine/asset/character.h"

namespace sinew {

/// Groups warnings for display: one that repeats over meshes appears once, and names the other meshes.
std::vector<Warning> group_by_mesh(std::span<const Warning> warnings);

/// " It is also found in 2 more meshes: 'a' and 'b'."
std::string also_in_meshes(std::span<const std::string> names);

}  // namespace sinew
