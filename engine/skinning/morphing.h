#pragma once

#include <span>

#include "engine/asset/mesh.h"

namespace sinew {

/// An active morph target, and its weight.
struct ActiveTarget {
    std::uint32_t morph = 0;
    std::uint32_t target = 0;
    float weight = 0.0F;
};

/// Lists the shapes of `mesh` that `properties` turn on. A weight between two in-betweens mixes those two,
/// and one beyond the last carries on in a straight line.
void find_active_targets(const Mesh& mesh, std::span<const float> properties,
                         std::vector<ActiveTarget>& active);

}  // namespace sinew
