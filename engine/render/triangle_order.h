#pragma once

#include "engine/skinning/partition.h"
#include "engine/skinning/reference.h"

namespace sinew {

/// A section of one part of a mesh. Both must outlive it.
struct PartSection {
    const Mesh* mesh = nullptr;
    const MeshPart* part = nullptr;
    MeshSection section;
    std::size_t pose = 0;  ///< The index of the mesh's.
};

/// The triangles of some sections, each from far to near.
struct TriangleOrder {
    std::vector<std::uint32_t> indices;  ///< Those of one section after another.
    std::vector<float> distances;        ///< For each section: the mean, from the eye.
};

/// The corners of one of a part's triangles, which starts at `index`, among the mesh's skinned `positions`.
std::array<glm::vec3, 3> corners_of(const MeshPart& part, std::uint32_t index,
                                    std::span<const glm::vec3> positions);

/// Triangles that are as far as each other keep the file's order.
TriangleOrder sort_triangles(std::span<const PartSection> sections, std::span<const MeshPose> poses,
                             const SkinningOptions& options, const glm::vec3& eye);

}  // namespace sinew
