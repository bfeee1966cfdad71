#pragma once

#include <span>

#include "engine/asset/mesh.h"

namespace sinew {

/// Merges vertices that have the same point, normal, UV and colour. A point stands for all else that tells
/// vertices apart: position, weights and shapes. Vertices where the UVs mirror stay apart, since their
/// tangents differ. Returns the old index of each remaining vertex.
std::vector<std::uint32_t> weld_vertices(std::span<const std::uint32_t> point_of_vertex, Mesh& mesh);

/// Twice the area of a triangle in the texture; negative where the texture is mirrored.
inline float signed_uv_area(const glm::vec2& a, const glm::vec2& b, const glm::vec2& c) {
    return (b.x - a.x) * (c.y - a.y) - (c.x - a.x) * (b.y - a.y);
}

}  // namespace sinew
