#pragma once

#include <map>
#include <optional>

#include "engine/asset/character.h"

namespace sinew {

/// The coplanar surfaces of the rest pose. They would z-fight, so they are drawn in the file's order.
struct FlatLayers {
    /// For each such mesh and material, the number of its stack. Those of a stack are parallel.
    std::map<std::pair<std::size_t, std::uint32_t>, int> stack_of;

    /// Set if the whole character is a cut-out puppet: the unit direction that it faces.
    std::optional<glm::vec3> front;
};

FlatLayers find_flat_layers(const Character& character);

}  // namespace sinew
