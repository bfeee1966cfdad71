#include "engine/check/winding.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <map>

#include <glm/geometric.hpp>

#include "engine/core/grouping.h"

namespace sinew {
namespace {

constexpr std::uint32_t kNoCorner = ~0U;

/// The same number for the vertices that a seam has split. A file that has no numbers of its own is joined by
/// place.
std::vector<std::uint32_t> find_points(const Mesh& mesh) {
    std::vector<std::uint32_t> points(mesh.positions.size());
    std::map<std::array<float, 4>, std::uint32_t> known;
    for (std::size_t vertex = 0; vertex < points.size(); ++vertex) {
        const glm::vec3& at = mesh.positions[vertex];
        const auto number =
            static_cast<float>(mesh.authored_numbers.empty() ? 0 : mesh.authored_numbers[vertex]);
        points[vertex] = known.emplace(std::array{at.x, at.y, at.z, number}, known.size()).first->second;
    }
    return points;
}

std::uint32_t next_corner(std::uint32_t corner) {
    return corner % 3 == 2 ? corner - 2 : corner + 1;
}

/// An edge goes by the corner that it starts from. For each, the one other edge between its two points.
std::vector<std::uint32_t> find_twin_edges(const std::vector<std::uint32_t>& corner_points) {
    std::vector<std::pair<std::pair<std::uint32_t, std::uint32_t>, std::uint32_t>> edges;
    for (std::uint32_t corner = 0; corner < corner_points.size(); ++corner) {
        edges.emplace_back(std::minmax(corner_points[corner], corner_points[next_corner(corner)]), corner);
    }
    std::ranges::sort(edges);
    std::vector<std::uint32_t> twins(edges.size(), kNoCorner);
    for (std::size_t first = 0, end = 0; first < edges.size(); first = end) {
        while (end < edges.size() && edges[end].first == edges[first].first) {
            ++end;
        }
        if (end - first == 2 && edges[first].second / 3 != edges[first + 1].second / 3) {
            twins[edges[first].second] = edges[first + 1].second;
            twins[edges[first + 1].second] = edges[first].second;
        }
    }
    return twins;
}

class WindingWalker {
public:
    explicit WindingWalker(const Mesh& mesh)
        : is_inward(mesh.triangle_count()),
          mesh_(mesh),
          points_(gather(find_points(mesh), mesh.indices)),
          twins_(find_twin_edges(points_)),
          signs_(mesh.triangle_count()) {
        for (std::uint32_t triangle = 0; triangle < signs_.size(); ++triangle) {
            if (signs_[triangle] == 0) {
                judge(spread_from(triangle));
            }
        }
    }

    std::vector<bool> is_inward;

private:
    struct Surface {
        std::vector<std::uint32_t> triangles;
        bool is_closed = true;
        bool is_orientable = true;
    };

    /// Triangles that are wound alike run along their common edge in opposite directions.
    Surface spread_from(std::uint32_t first) {
        Surface surface{{first}};
        signs_[first] = 1;
        for (std::size_t i = 0; i < surface.triangles.size(); ++i) {
            const std::uint32_t triangle = surface.triangles[i];
            for (std::uint32_t edge = 3 * triangle; edge < 3 * triangle + 3; ++edge) {
                const std::uint32_t twin = twins_[edge];
                if (twin == kNoCorner) {
                    surface.is_closed = false;
                    continue;
                }
                const int sign = points_[edge] == points_[twin] ? -signs_[triangle] : signs_[triangle];
                if (signs_[twin / 3] == 0) {
                    signs_[twin / 3] = sign;
                    surface.triangles.push_back(twin / 3);
                }
                surface.is_orientable = surface.is_orientable && signs_[twin / 3] == sign;
            }
        }
        return surface;
    }

    void judge(const Surface& surface) {
        const auto corner = [&](std::uint32_t index) {
            return glm::dvec3(mesh_.positions[mesh_.indices[index]]);
        };
        const glm::dvec3 origin = corner(3 * surface.triangles.front());
        double area = 0.0;
        double balance = 0.0;
        double volume = 0.0;
        for (const std::uint32_t triangle : surface.triangles) {
            const glm::dvec3 a = corner(3 * triangle);
            const glm::dvec3 normal = glm::cross(corner(3 * triangle + 1) - a, corner(3 * triangle + 2) - a);
            area += glm::length(normal) / 2;
            balance += signs_[triangle] * glm::length(normal);
            volume += signs_[triangle] * glm::dot(a - origin, normal) / 6;
        }
        // Two cards back to back are closed too, but have no inside.
        const bool has_inside = surface.is_closed && std::abs(volume) > 1e-3 * std::pow(area, 1.5);
        const int outward = (has_inside ? volume : balance) < 0 ? -1 : 1;
        for (const std::uint32_t triangle : surface.triangles) {
            is_inward[triangle] = surface.is_orientable && signs_[triangle] != outward;
        }
    }

    const Mesh& mesh_;
    std::vector<std::uint32_t> points_;  ///< For each corner.
    std::vector<std::uint32_t> twins_;
    std::vector<int> signs_;  ///< For each triangle: 1 if it is wound as the first of its surface, -1 if not.
};

}  // namespace

std::vector<bool> find_inward_triangles(const Mesh& mesh) {
    return WindingWalker(mesh).is_inward;
}

}  // namespace sinew
