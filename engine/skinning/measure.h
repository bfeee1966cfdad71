#pragma once

#include "engine/math/bounds.h"
#include "engine/skinning/reference.h"

namespace sinew {

/// The volume that a mesh's triangles enclose, in cubic metres. Each hole, such as the neck of a separate
/// head, is closed with a fan, so the figure does not depend on where the mesh stands.
class VolumeGauge {
public:
    explicit VolumeGauge(const Mesh& mesh);

    /// `positions` are the mesh's vertices in any pose.
    [[nodiscard]] double volume(std::span<const glm::vec3> positions) const;

private:
    std::span<const std::uint32_t> indices_;
    std::vector<std::vector<std::pair<std::uint32_t, std::uint32_t>>> holes_;  ///< The edges around each.
};

/// For each binding, the mesh-space box around the vertices that it moves most.
std::vector<Bounds> bounds_of_bindings(const Mesh& mesh);

/// A quick box around the posed mesh, from `bounds_of_bindings`. Blended vertices and shapes may stick out a
/// little.
Bounds estimate_bounds(std::span<const Bounds> binding_bounds, const Palette& palette);

}  // namespace sinew
