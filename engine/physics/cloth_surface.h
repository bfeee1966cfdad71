#pragma once

#include "engine/core/grouping.h"
#include "engine/physics/physics_rig.h"

namespace sinew {

/// A mesh in its bind pose, with the vertices that seams have split joined into points again.
struct ClothSurface {
    ClothSurface(const PhysicsRig& rig, std::size_t mesh_index);

    std::size_t mesh;
    std::vector<std::uint32_t> point_of_vertex;
    std::vector<glm::vec3> points;
    std::vector<glm::uvec3> triangles;  ///< Each once, even where the mesh has it again for its back.
    std::vector<std::vector<std::uint32_t>> neighbours;

    /// The points that can be reached from `start` through those that `admits` takes.
    template <class Admits>
    [[nodiscard]] std::vector<std::uint32_t> flood(std::uint32_t start, const Admits& admits) const {
        std::vector<bool> is_seen(points.size());
        std::vector<std::uint32_t> reached = {start};
        is_seen[start] = true;
        for (std::size_t next = 0; next < reached.size(); ++next) {
            for (const std::uint32_t neighbour : neighbours[reached[next]]) {
                if (!is_seen[neighbour] && admits(neighbour)) {
                    is_seen[neighbour] = true;
                    reached.push_back(neighbour);
                }
            }
        }
        return reached;
    }
};

/// Which points hang loose. A whole mesh is pinned at its top, where it meets the body; then the paint
/// applies. A loose piece that nothing holds after that is pinned as a whole mesh is.
std::vector<bool> find_loose_points(const PhysicsRig& rig, const ClothSurface& surface, const Cloth& cloth);

}  // namespace sinew
