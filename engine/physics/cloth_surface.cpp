#include "engine/physics/cloth_surface.h"

#include <algorithm>
#include <set>

#include "engine/math/point_tree.h"

namespace sinew {
namespace {

/// The skin of the other meshes, which is the body.
std::vector<glm::vec3> points_of_body(const PhysicsRig& rig, std::size_t cloth_mesh) {
    LooseParts loose{std::vector<bool>(rig.skeleton.size()),
                     std::vector<std::vector<bool>>(rig.vertices.size())};
    loose.vertices[cloth_mesh].assign(rig.vertices[cloth_mesh].size(), true);
    std::vector<glm::vec3> points;
    for (const std::vector<SurfaceSample>& samples : sample_skin(rig, loose)) {
        std::ranges::transform(samples, std::back_inserter(points), &SurfaceSample::position);
    }
    return points;
}

/// A cape lies near the body all the way down, and hangs from it only at the top.
void pin_top(const PhysicsRig& rig, const ClothSurface& surface, std::span<const std::uint32_t> piece,
             const std::optional<PointTree>& body, std::span<const glm::vec3> body_points,
             std::vector<bool>& is_loose) {
    std::vector<float> gaps;
    Bounds bounds;
    for (const std::uint32_t point : piece) {
        const glm::vec3& at = surface.points[point];
        gaps.push_back(body ? glm::distance(at, body_points[body->nearest(at)]) : 0.0F);
        bounds.add(at);
    }
    const float touching = std::ranges::min(gaps) + 0.03F * rig.size;
    float top = bounds.min.y;
    for (std::size_t i = 0; i < piece.size(); ++i) {
        top = gaps[i] <= touching ? std::max(top, surface.points[piece[i]].y) : top;
    }
    // A trinket, such as a clasp, is pinned whole.
    const bool is_small = bounds.diagonal() < 0.05F * rig.size;
    for (std::size_t i = 0; i < piece.size(); ++i) {
        if (is_small ||
            (gaps[i] <= touching && surface.points[piece[i]].y >= top - 0.12F * bounds.size().y)) {
            is_loose[piece[i]] = false;
        }
    }
}

void pin_free_pieces(const PhysicsRig& rig, const ClothSurface& surface, std::vector<bool>& is_loose) {
    std::vector<glm::vec3> body_points;
    std::optional<PointTree> body;
    std::vector<bool> is_seen(surface.points.size());
    for (std::uint32_t start = 0; start < surface.points.size(); ++start) {
        if (is_seen[start]) {
            continue;
        }
        const std::vector<std::uint32_t> piece = surface.flood(start, [](std::uint32_t) { return true; });
        std::ranges::for_each(piece, [&](std::uint32_t point) { is_seen[point] = true; });
        if (std::ranges::all_of(piece, [&](std::uint32_t point) { return is_loose[point]; })) {
            if (!body && !(body_points = points_of_body(rig, surface.mesh)).empty()) {
                body.emplace(body_points);
            }
            pin_top(rig, surface, piece, body, body_points, is_loose);
        }
    }
}

}  // namespace

ClothSurface::ClothSurface(const PhysicsRig& rig, std::size_t mesh_index) : mesh(mesh_index) {
    constexpr std::uint32_t kNoPoint = ~0U;
    const std::vector<glm::vec3>& vertices = rig.vertices[mesh];
    const PointTree tree(vertices);
    point_of_vertex.assign(vertices.size(), kNoPoint);
    std::vector<std::uint32_t> twins;
    for (std::size_t vertex = 0; vertex < vertices.size(); ++vertex) {
        if (point_of_vertex[vertex] == kNoPoint) {
            tree.within(vertices[vertex], 1e-5F * rig.size, twins);
            twins.push_back(vertex);
            for (const std::uint32_t twin : twins) {
                point_of_vertex[twin] = std::min<std::size_t>(point_of_vertex[twin], points.size());
            }
            points.push_back(vertices[vertex]);
        }
    }
    neighbours.resize(points.size());
    const std::vector<std::uint32_t> indices = gather(point_of_vertex, rig.character.meshes[mesh].indices);
    std::set<std::array<std::uint32_t, 3>> seen;
    for (std::size_t first = 0; first < indices.size(); first += 3) {
        const glm::uvec3 triangle(indices[first], indices[first + 1], indices[first + 2]);
        std::array sorted = {triangle.x, triangle.y, triangle.z};
        std::ranges::sort(sorted);
        if (sorted[0] == sorted[1] || sorted[1] == sorted[2] || !seen.insert(sorted).second) {
            continue;
        }
        triangles.push_back(triangle);
        for (const std::uint32_t from : sorted) {
            std::ranges::copy_if(sorted, std::back_inserter(neighbours[from]), [&](std::uint32_t to) {
                return to != from && std::ranges::count(neighbours[from], to) == 0;
            });
        }
    }
}

std::vector<bool> find_loose_points(const PhysicsRig& rig, const ClothSurface& surface, const Cloth& cloth) {
    std::vector<bool> is_loose(surface.points.size(), cloth.is_whole);
    pin_free_pieces(rig, surface, is_loose);
    const PointTree tree(surface.points);
    for (const Dab& dab : cloth.paint) {
        // It spreads over the surface, so a dab on a skirt leaves the leg under it.
        const auto is_within = [&](std::uint32_t point) {
            return glm::distance(surface.points[point], dab.centre) <= dab.radius;
        };
        if (const std::uint32_t nearest = tree.nearest(dab.centre); is_within(nearest)) {
            for (const std::uint32_t point : surface.flood(nearest, is_within)) {
                is_loose[point] = !dab.pins;
            }
        }
    }
    pin_free_pieces(rig, surface, is_loose);
    return is_loose;
}

}  // namespace sinew
