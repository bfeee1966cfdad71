#include "engine/import/normals.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "engine/core/grouping.h"
#include "engine/import/vertex_classes.h"
#include "engine/import/weld.h"
#include "engine/math/rotation.h"
#include "engine/math/transform.h"
#include "engine/platform/threads.h"

namespace sinew {
namespace {

/// Vertices with the same position and normal are one smooth point, though a UV seam may split them.
VertexClasses find_smooth_points(const Mesh& mesh) {
    return classify_vertices(mesh.positions, mesh.normals);
}

/// The corner's two edges; `corner` is a position in `indices`.
template <class T>
std::array<T, 2> edges_at(const std::vector<T>& values, const std::vector<std::uint32_t>& indices,
                          std::size_t corner) {
    const std::size_t first = corner - corner % 3;
    const T& here = values[indices[corner]];
    return {values[indices[first + (corner + 1) % 3]] - here,
            values[indices[first + (corner + 2) % 3]] - here};
}

float angle_of(const std::array<glm::vec3, 2>& edges) {
    return std::atan2(glm::length(glm::cross(edges[0], edges[1])), glm::dot(edges[0], edges[1]));
}

std::vector<glm::vec4> tangents_along(const std::vector<glm::vec2>& uvs, const Mesh& mesh) {
    std::vector<glm::vec4> tangents(mesh.positions.size(), glm::vec4(0.0F));
    for (std::size_t corner = 0; corner < mesh.indices.size(); ++corner) {
        const auto edges = edges_at(mesh.positions, mesh.indices, corner);
        const auto uv_edges = edges_at(uvs, mesh.indices, corner);
        const float side = glm::sign(signed_uv_area(glm::vec2(0.0F), uv_edges[0], uv_edges[1]));
        const glm::vec3 along_u = (edges[0] * uv_edges[1].y - edges[1] * uv_edges[0].y) * side;
        tangents[mesh.indices[corner]] +=
            glm::vec4(normalize_or(along_u, glm::vec3(0.0F)), side) * angle_of(edges);
    }
    for (std::size_t vertex = 0; vertex < tangents.size(); ++vertex) {
        const glm::vec3& normal = mesh.normals[vertex];
        const glm::vec3 sum(tangents[vertex]);
        tangents[vertex] =
            glm::vec4(normalize_or(sum - normal * glm::dot(normal, sum), any_perpendicular(normal)),
                      tangents[vertex].w < 0.0F ? -1.0F : 1.0F);
    }
    return tangents;
}

class MorphNormals {
public:
    explicit MorphNormals(const Mesh& mesh)
        : mesh_(mesh),
          points_(find_smooth_points(mesh)),
          vertices_of_point_(points_.of_vertex, points_.count),
          corners_of_point_(gather(points_.of_vertex, mesh.indices), points_.count),
          shaped_(mesh.positions),
          is_touched_(points_.count) {}

    void add_to(MorphTarget& target) {
        touched_.clear();
        for (const MorphDelta& delta : target.deltas) {
            shaped_[delta.vertex] += delta.position;
            touch_around(points_.of_vertex[delta.vertex]);
        }
        std::vector<MorphDelta> deltas;
        for (const std::uint32_t point : touched_) {
            is_touched_[point] = false;
            const glm::vec3 before = surface_normal(mesh_.positions, point, {0, 1, 0});
            const glm::quat turn = rotation_between(before, surface_normal(shaped_, point, before));
            for (const std::uint32_t vertex : vertices_of_point_[point]) {
                const glm::vec3& normal = mesh_.normals[vertex];
                const MorphDelta delta{vertex, shaped_[vertex] - mesh_.positions[vertex],
                                       turn * normal - normal};
                if (delta.position != glm::vec3(0.0F) || glm::length(delta.normal) > 2e-3F) {
                    deltas.push_back(delta);
                }
            }
        }
        for (const MorphDelta& delta : target.deltas) {
            shaped_[delta.vertex] = mesh_.positions[delta.vertex];
        }
        std::ranges::sort(deltas, {}, &MorphDelta::vertex);
        target.deltas = std::move(deltas);
    }

private:
    void touch(std::uint32_t point) {
        if (!is_touched_[point]) {
            is_touched_[point] = true;
            touched_.push_back(point);
        }
    }

    void touch_around(std::uint32_t point) {
        touch(point);
        for (const std::uint32_t corner : corners_of_point_[point]) {
            for (std::uint32_t i = 0; i < 3; ++i) {
                touch(points_.of_vertex[mesh_.indices[corner - corner % 3 + i]]);
            }
        }
    }

    [[nodiscard]] glm::vec3 surface_normal(const std::vector<glm::vec3>& positions, std::uint32_t point,
                                           const glm::vec3& fallback) const {
        glm::vec3 sum(0.0F);
        for (const std::uint32_t corner : corners_of_point_[point]) {
            const auto edges = edges_at(positions, mesh_.indices, corner);
            sum += glm::cross(edges[0], edges[1]);
        }
        return normalize_or(sum, fallback);
    }

    const Mesh& mesh_;
    VertexClasses points_;
    Groups vertices_of_point_;
    Groups corners_of_point_;
    std::vector<glm::vec3> shaped_;
    std::vector<bool> is_touched_;
    std::vector<std::uint32_t> touched_;
};

}  // namespace

void complete_normals(Mesh& mesh) {
    const glm::vec3 none(0.0F);
    mesh.normals.resize(mesh.positions.size(), none);
    for (glm::vec3& normal : mesh.normals) {
        normal = normalize_or(normal, none);
    }
    if (std::ranges::find(mesh.normals, none) == mesh.normals.end()) {
        return;
    }
    const VertexClasses points = find_smooth_points(mesh);
    std::vector<glm::vec3> sums(points.count, none);
    for (std::size_t corner = 0; corner < mesh.indices.size(); ++corner) {
        const auto edges = edges_at(mesh.positions, mesh.indices, corner);
        sums[points.of_vertex[mesh.indices[corner]]] +=
            normalize_or(glm::cross(edges[0], edges[1]), none) * angle_of(edges);
    }
    for (std::size_t vertex = 0; vertex < mesh.normals.size(); ++vertex) {
        if (mesh.normals[vertex] == none) {
            mesh.normals[vertex] = normalize_or(sums[points.of_vertex[vertex]], {0, 1, 0});
        }
    }
}

void compute_tangents(Mesh& mesh) {
    mesh.tangents = tangents_along(mesh.uvs, mesh);
}

void complete_tangents(const std::vector<Material>& materials, Mesh& mesh) {
    const auto is_missing = [](const glm::vec4& tangent) { return tangent.w == 0.0F; };
    bool is_needed = !mesh.tangents.empty();
    if (is_needed && std::ranges::none_of(mesh.tangents, is_missing)) {
        return;
    }
    std::vector<glm::vec2> uvs = mesh.uvs;
    uvs.resize(mesh.positions.size(), glm::vec2(0.0F));
    for (const MeshSection& section : mesh.sections) {
        const Material& material = materials[section.material];
        const TextureMap& map =
            material.map(material.has_map(MapRole::Normal) ? MapRole::Normal : MapRole::Bump);
        const std::span<const glm::vec2> own = mesh.uv_set(map.uv_set);
        // An export passes on a coat's normal map and anisotropy, which need tangents too.
        is_needed = is_needed || std::ranges::any_of(material.kept_extensions, [](const KeptExtension& kept) {
                        return kept.name == "KHR_materials_anisotropy" ||
                               kept.json.find("NormalTexture") != std::string::npos;
                    });
        if (map.image != kNoImage && !own.empty()) {
            is_needed = true;
            for (const std::uint32_t vertex :
                 std::span(mesh.indices).subspan(section.first_index, section.index_count)) {
                uvs[vertex] = map.uv_transform * glm::vec3(own[vertex], 1.0F);
            }
        }
    }
    if (is_needed) {
        mesh.tangents.resize(mesh.positions.size(), glm::vec4(0.0F));
        std::ranges::transform(
            mesh.tangents, tangents_along(uvs, mesh), mesh.tangents.begin(),
            [&](const glm::vec4& own, const glm::vec4& made) { return is_missing(own) ? made : own; });
    }
}

void compute_morph_normals(Mesh& mesh) {
    if (mesh.morphs.empty() || mesh.positions.empty()) {
        return;
    }
    std::vector<MorphTarget*> targets;
    std::size_t deltas = 0;
    for (Morph& morph : mesh.morphs) {
        for (MorphTarget& target : morph.targets) {
            if (std::ranges::all_of(
                    target.deltas, [](const MorphDelta& delta) { return delta.normal == glm::vec3(0.0F); })) {
                targets.push_back(&target);
                deltas += target.deltas.size();
            }
        }
    }
    if (targets.empty()) {
        return;
    }
    // Each run of shapes needs its own copy to work in.
    constexpr std::size_t kMostRuns = 8;
    const std::size_t runs =
        std::min({kMostRuns, targets.size(), 1 + deltas / (mesh.positions.size() + 5'000)});
    const MorphNormals fresh(mesh);
    for_each_on_all_cores(runs, [&](std::size_t run) {
        MorphNormals normals = fresh;
        for (std::size_t i = run; i < targets.size(); i += runs) {
            normals.add_to(*targets[i]);
        }
    });
}

}  // namespace sinew
