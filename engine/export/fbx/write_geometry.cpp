#include <algorithm>
#include <numeric>

#include <fmt/core.h>
#include <glm/gtc/color_space.hpp>

#include "engine/export/fbx/parts.h"

namespace sinew::fbx_export {
namespace {

/// They keep the order of the artist's numbers, where the file told those.
ControlPoints find_control_points(const Mesh& mesh) {
    std::vector<std::uint32_t> order(mesh.positions.size());
    std::iota(order.begin(), order.end(), 0);
    const auto number_of = [&](std::uint32_t vertex) {
        return mesh.authored_numbers.empty() ? vertex : mesh.authored_numbers[vertex];
    };
    std::ranges::stable_sort(order, {}, number_of);
    ControlPoints points{.of_vertex = std::vector<std::int32_t>(order.size())};
    for (const std::uint32_t vertex : order) {
        if (points.vertices.empty() || number_of(points.vertices.back()) != number_of(vertex) ||
            mesh.positions[points.vertices.back()] != mesh.positions[vertex]) {
            points.vertices.push_back(vertex);
        }
        points.of_vertex[vertex] = static_cast<std::int32_t>(points.vertices.size() - 1);
    }
    return points;
}

class GeometryWriter {
public:
    GeometryWriter(const PlacedMesh& placed, const FileRig& rig, fbx::BinaryWriter& out)
        : mesh_(placed.mesh),
          materials_(rig.tree.members[placed.member].actor->character.materials),
          out_(out),
          linear_(linear_part(placed, rig.space)),
          origin_(rig.space.between_nodes(placed.node_from_mesh)[3]),
          mirror_(glm::determinant(linear_) < 0.0 ? -1.0F : 1.0F) {
        for (const MeshSection& section : mesh_.sections) {
            const auto corners = std::span(mesh_.indices).subspan(section.first_index, section.index_count);
            corners_.insert(corners_.end(), corners.begin(), corners.end());
            slots_.resize(
                corners_.size() / 3,
                static_cast<std::int32_t>(std::ranges::find(used_, section.material) - used_.begin()));
        }
        for (std::size_t i = 0; mirror_ < 0.0F && i < corners_.size(); i += 3) {
            std::swap(corners_[i + 1], corners_[i + 2]);
        }
    }

    void write(const ControlPoints& points) {
        std::vector<glm::dvec3> positions(points.vertices.size());
        std::ranges::transform(points.vertices, positions.begin(),
                               [&](std::uint32_t vertex) { return position(vertex); });
        // The last corner of a polygon is written as its complement.
        std::vector<std::int32_t> polygons(corners_.size());
        for (std::size_t i = 0; i < corners_.size(); ++i) {
            polygons[i] = i % 3 == 2 ? ~points.of_vertex[corners_[i]] : points.of_vertex[corners_[i]];
        }
        out_.leaf("Vertices", numbers_of(positions));
        out_.leaf("PolygonVertexIndex", polygons);
        out_.leaf("GeometryVersion", 124);
        write_directions();
        write_colors();
        for (std::size_t set = 0; set <= mesh_.more_uvs.size(); ++set) {
            write_uvs(set);
        }
        open_layer("Material", "", "ByPolygon", "IndexToDirect");
        out_.leaf("Materials", slots_);
        out_.close();
        write_layer_lists();
    }

private:
    [[nodiscard]] glm::dvec3 position(std::uint32_t vertex) const {
        return linear_ * glm::dvec3(mesh_.positions[vertex]) + origin_;
    }

    void open_layer(const std::string& kind, const std::string& name, const char* mapping,
                    const char* reference) {
        layers_.push_back("LayerElement" + kind);
        out_.open(layers_.back(), static_cast<std::int32_t>(std::ranges::count(layers_, layers_.back()) - 1));
        out_.leaf("Version", 101);
        out_.leaf("Name", name);
        out_.leaf("MappingInformationType", mapping);
        out_.leaf("ReferenceInformationType", reference);
    }

    void write_directions() {
        const glm::mat3 linear(linear_);
        const glm::mat3 for_normals = cofactor(linear) * mirror_;
        std::array<std::vector<glm::dvec3>, 3> directions;
        auto& [normals, tangents, binormals] = directions;
        for (std::size_t i = 0; i < corners_.size(); ++i) {
            const std::uint32_t* triangle = &corners_[i - i % 3];
            const glm::vec3 normal =
                normalize_or(materials_[used_[slots_[i / 3]]].is_flat_shaded
                                 ? glm::vec3(glm::cross(position(triangle[1]) - position(triangle[0]),
                                                        position(triangle[2]) - position(triangle[0])))
                                 : for_normals * mesh_.normals[corners_[i]],
                             {0, 1, 0});
            normals.emplace_back(normal);
            if (!mesh_.tangents.empty()) {
                const glm::vec4& own = mesh_.tangents[corners_[i]];
                const glm::vec3 tangent = normalize_or(linear * glm::vec3(own), {1, 0, 0});
                tangents.emplace_back(tangent);
                binormals.emplace_back(glm::cross(normal, tangent) * (own.w < 0.0F ? -mirror_ : mirror_));
            }
        }
        for (std::size_t i = 0; i < directions.size() && !directions[i].empty(); ++i) {
            const std::string kind = std::array{"Normal", "Tangent", "Binormal"}[i];
            open_layer(kind, i > 0 ? uv_set_name(0) : "", "ByPolygonVertex", "Direct");
            out_.leaf(kind + "s", numbers_of(directions[i]));
            out_.close();
        }
    }

    /// `numbers` has an entry for each vertex, which the corners index.
    void write_indexed(const char* name, const char* index_name, const std::vector<double>& numbers) {
        out_.leaf(name, numbers);
        out_.leaf(index_name, std::vector<std::int32_t>(corners_.begin(), corners_.end()));
        out_.close();
    }

    void write_colors() {
        std::vector<double> numbers;
        for (const glm::vec4& linear : mesh_.colors) {
            const glm::vec4 color = glm::convertLinearToSRGB(linear);
            numbers.insert(numbers.end(), {color.r, color.g, color.b, color.a});
        }
        if (!numbers.empty()) {
            open_layer("Color", "Color", "ByPolygonVertex", "IndexToDirect");
            write_indexed("Colors", "ColorIndex", numbers);
        }
    }

    void write_uvs(std::size_t set) {
        std::vector<double> numbers;
        for (const glm::vec2& uv : mesh_.uv_set(set)) {
            numbers.insert(numbers.end(), {uv.x, uv.y});
        }
        if (!numbers.empty()) {
            open_layer("UV", uv_set_name(set), "ByPolygonVertex", "IndexToDirect");
            write_indexed("UV", "UVIndex", numbers);
        }
    }

    /// The first list has the first layer of each kind, the second list the second, and so on.
    void write_layer_lists() {
        std::map<std::string, std::int32_t> counts;
        std::map<std::int32_t, std::vector<std::string>> lists;
        for (const std::string& kind : layers_) {
            lists[counts[kind]++].push_back(kind);
        }
        for (const auto& [index, kinds] : lists) {
            out_.open("Layer", index);
            out_.leaf("Version", 100);
            for (const std::string& kind : kinds) {
                out_.open("LayerElement");
                out_.leaf("Type", kind);
                out_.leaf("TypedIndex", index);
                out_.close();
            }
            out_.close();
        }
    }

    const Mesh& mesh_;
    const std::vector<Material>& materials_;
    fbx::BinaryWriter& out_;
    glm::dmat3 linear_;
    glm::dvec3 origin_;
    float mirror_;
    std::vector<std::uint32_t> corners_;  ///< The vertex of each.
    std::vector<std::uint32_t> used_ = materials_of(mesh_);
    std::vector<std::int32_t> slots_;  ///< For each triangle, an index into `used_`.
    std::vector<std::string> layers_;
};

}  // namespace

std::string uv_set_name(std::size_t set) {
    return fmt::format("UVSet{}", set);
}

std::vector<std::uint32_t> materials_of(const Mesh& mesh) {
    std::vector<std::uint32_t> materials;
    for (const MeshSection& section : mesh.sections) {
        if (std::ranges::count(materials, section.material) == 0) {
            materials.push_back(section.material);
        }
    }
    return materials;
}

glm::dmat3 linear_part(const PlacedMesh& placed, const FileSpace& space) {
    return glm::dmat3(placed.node_from_mesh) / space.factor();
}

ControlPoints write_geometry(const PlacedMesh& placed, const FileRig& rig, DocumentBuilder& document) {
    ControlPoints points = find_control_points(placed.mesh);
    points.geometry = document.open_object({"Geometry", "Geometry", "Mesh"}, placed.mesh.name);
    GeometryWriter(placed, rig, document.out).write(points);
    document.out.close();
    document.connect(points.geometry, placed.model);
    return points;
}

}  // namespace sinew::fbx_export
