#include "engine/skinning/measure.h"

#include <algorithm>
#include <map>
#include <numeric>

#include <meshoptimizer.h>

namespace sinew {
namespace {

using Edge = std::pair<std::uint32_t, std::uint32_t>;

/// The edges that no triangle runs back along. Vertices that a seam has split count as one.
std::vector<Edge> find_open_edges(const Mesh& mesh) {
    if (mesh.indices.empty()) {
        return {};
    }
    std::vector<std::uint32_t> corners(mesh.indices.size());
    meshopt_generateShadowIndexBuffer(corners.data(), mesh.indices.data(), corners.size(),
                                      mesh.positions.data(), mesh.positions.size(), sizeof(glm::vec3),
                                      sizeof(glm::vec3));
    std::vector<Edge> forward;
    std::vector<Edge> backward;
    for (std::size_t i = 0; i < corners.size(); ++i) {
        const std::uint32_t next = corners[i - i % 3 + (i + 1) % 3];
        forward.emplace_back(corners[i], next);
        backward.emplace_back(next, corners[i]);
    }
    std::ranges::sort(forward);
    std::ranges::sort(backward);
    std::vector<Edge> open;
    std::ranges::set_difference(forward, backward, std::back_inserter(open));
    return open;
}

}  // namespace

VolumeGauge::VolumeGauge(const Mesh& mesh) : indices_(mesh.indices) {
    const std::vector<Edge> open = find_open_edges(mesh);
    std::vector<std::uint32_t> leader(mesh.positions.size());
    std::iota(leader.begin(), leader.end(), 0);
    const auto find_leader = [&](std::uint32_t vertex) {
        while (leader[vertex] != vertex) {
            vertex = leader[vertex] = leader[leader[vertex]];
        }
        return vertex;
    };
    for (const auto& [from, to] : open) {
        leader[find_leader(from)] = find_leader(to);
    }
    std::map<std::uint32_t, std::vector<Edge>> by_hole;
    for (const Edge& edge : open) {
        by_hole[find_leader(edge.first)].push_back(edge);
    }
    for (auto& hole : by_hole) {
        holes_.push_back(std::move(hole.second));
    }
}

double VolumeGauge::volume(std::span<const glm::vec3> positions) const {
    const auto tetrahedron = [](const glm::dvec3& a, const glm::dvec3& b, const glm::dvec3& c) {
        return glm::dot(a, glm::cross(b, c)) / 6;
    };
    double sum = 0.0;
    for (std::size_t i = 0; i < indices_.size(); i += 3) {
        sum += tetrahedron(positions[indices_[i]], positions[indices_[i + 1]], positions[indices_[i + 2]]);
    }
    for (const std::vector<Edge>& hole : holes_) {
        glm::dvec3 middle(0.0);
        for (const Edge& edge : hole) {
            middle += glm::dvec3(positions[edge.first]) / static_cast<double>(hole.size());
        }
        for (const auto& [from, to] : hole) {
            sum += tetrahedron(positions[to], positions[from], middle);
        }
    }
    return std::abs(sum);
}

std::vector<Bounds> bounds_of_bindings(const Mesh& mesh) {
    std::vector<Bounds> bounds(mesh.skin.bindings.size());
    for (std::size_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        bounds[mesh.skin.of_vertex(vertex).front().binding].add(mesh.positions[vertex]);
    }
    return bounds;
}

Bounds estimate_bounds(std::span<const Bounds> binding_bounds, const Palette& palette) {
    Bounds bounds;
    for (std::size_t i = 0; i < binding_bounds.size(); ++i) {
        bounds.add(transform_bounds(to_matrix(palette.linear[i]), binding_bounds[i]));
    }
    return bounds;
}

}  // namespace sinew
