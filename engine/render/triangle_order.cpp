#include "engine/render/triangle_order.h"

#include <algorithm>
#include <utility>

namespace sinew {

std::array<glm::vec3, 3> corners_of(const MeshPart& part, std::uint32_t index,
                                    std::span<const glm::vec3> positions) {
    const auto corner = [&](std::uint32_t i) { return positions[part.vertices[part.indices[i]]]; };
    return {corner(index), corner(index + 1), corner(index + 2)};
}

TriangleOrder sort_triangles(std::span<const PartSection> sections, std::span<const MeshPose> poses,
                             const SkinningOptions& options, const glm::vec3& eye) {
    TriangleOrder order;
    const Mesh* skinned = nullptr;
    std::vector<glm::vec3> positions;
    std::vector<std::pair<float, std::uint32_t>> by_distance;
    for (const auto& [mesh, part, section, pose] : sections) {
        if (std::exchange(skinned, mesh) != mesh) {
            skin_positions(*mesh, poses[pose], options, positions);
        }
        by_distance.clear();
        float total = 0.0F;
        for (std::uint32_t i = section.first_index; i < section.first_index + section.index_count; i += 3) {
            const auto [a, b, c] = corners_of(*part, i, positions);
            const float distance = glm::distance((a + b + c) / 3.0F, eye);
            total -= by_distance.emplace_back(std::isfinite(distance) ? -distance : 0.0F, i).first;
        }
        std::ranges::sort(by_distance);
        const std::vector<std::uint32_t>& indices = part->indices;
        for (const auto& [distance, i] : by_distance) {
            order.indices.insert(order.indices.end(), {indices[i], indices[i + 1], indices[i + 2]});
        }
        order.distances.push_back(total / static_cast<float>(by_distance.size()));
    }
    return order;
}

}  // namespace sinew
