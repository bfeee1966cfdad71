#include "engine/scene/occlusion.h"

#include <algorithm>

#include "engine/core/grouping.h"

namespace sinew {
namespace {

constexpr int kCells = 32;

/// Across the picture from -1 to 1, and in depth. Not a number behind the camera.
glm::dvec3 on_screen(const glm::dmat4& clip_from_world, const glm::vec3& point) {
    const glm::dvec4 clip = clip_from_world * glm::dvec4(point, 1.0);
    return clip.w > 0.0 ? glm::dvec3(clip) / clip.w : glm::dvec3(std::nan(""));
}

int cell_of(double coordinate) {
    return coordinate > -1.0 ? static_cast<int>(std::min((coordinate + 1) / 2 * kCells, kCells - 1.0)) : 0;
}

bool is_before(const std::array<glm::dvec3, 3>& triangle, const glm::dvec3& point) {
    const auto side = [&](int from, int to) {
        const glm::dvec3 a = triangle[from] - point;
        const glm::dvec3 b = triangle[to] - point;
        return a.x * b.y - a.y * b.x;
    };
    glm::dvec3 shares(side(1, 2), side(2, 0), side(0, 1));
    shares /= shares.x + shares.y + shares.z;
    return shares.x >= 0 && shares.y >= 0 && shares.z >= 0 &&
           glm::dot(shares, glm::dvec3(triangle[0].z, triangle[1].z, triangle[2].z)) < point.z;
}

}  // namespace

Occluders::Occluders(const Scene& scene, const Frame& frame)
    : character_(scene.character()), positions_(frame.meshes.size()) {
    for (std::size_t mesh = 0; mesh < positions_.size(); ++mesh) {
        if (frame.meshes[mesh].is_visible) {
            skin_positions(character_.meshes[mesh], frame.meshes[mesh], scene.skinning, positions_[mesh]);
        }
    }
}

std::vector<bool> Occluders::hide(std::span<const glm::vec3> points, const glm::mat4& clip_from_world) const {
    const auto project_all = [matrix = glm::dmat4(clip_from_world)](std::span<const glm::vec3> all) {
        std::vector<glm::dvec3> places(all.size());
        std::ranges::transform(all, places.begin(),
                               [&](const glm::vec3& one) { return on_screen(matrix, one); });
        return places;
    };
    const std::vector<glm::dvec3> places = project_all(points);
    std::vector<std::uint32_t> cells(places.size());
    std::ranges::transform(places, cells.begin(),
                           [](const glm::dvec3& at) { return cell_of(at.y) * kCells + cell_of(at.x); });
    const Groups points_of_cell(cells, std::size_t{kCells} * kCells);
    std::vector<bool> is_hidden(points.size());
    for (std::size_t mesh = 0; mesh < positions_.size(); ++mesh) {
        const std::vector<glm::dvec3> corners = project_all(positions_[mesh]);
        const std::vector<std::uint32_t>& indices = character_.meshes[mesh].indices;
        for (std::size_t i = 0; i < indices.size() && !corners.empty(); i += 3) {
            const std::array triangle = {corners[indices[i]], corners[indices[i + 1]],
                                         corners[indices[i + 2]]};
            const glm::dvec3 least = glm::min(glm::min(triangle[0], triangle[1]), triangle[2]);
            const glm::dvec3 most = glm::max(glm::max(triangle[0], triangle[1]), triangle[2]);
            for (int row = cell_of(least.y); row <= cell_of(most.y); ++row) {
                for (int column = cell_of(least.x); column <= cell_of(most.x); ++column) {
                    for (const std::uint32_t point : points_of_cell[row * kCells + column]) {
                        is_hidden[point] = is_hidden[point] || is_before(triangle, places[point]);
                    }
                }
            }
        }
    }
    return is_hidden;
}

}  // namespace sinew
