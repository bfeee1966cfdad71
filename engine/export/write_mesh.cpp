#include "engine/export/write_mesh.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/core/encoding.h"
#include "engine/export/write_metadata.h"

namespace sinew::gltf {
namespace {

/// One section, with only the vertices that it uses.
class PrimitiveWriter {
public:
    PrimitiveWriter(const Mesh& mesh, const MeshSection& section, const MeshOptions& options, GlbBuilder& glb)
        : mesh_(mesh),
          options_(options),
          glb_(glb),
          linear_(options.node_from_mesh),
          mirror_(glm::determinant(linear_) < 0.0F ? -1.0F : 1.0F),
          for_normals_(cofactor(linear_) * mirror_) {
        const auto corners = std::span(mesh.indices).subspan(section.first_index, section.index_count);
        vertices_.assign(corners.begin(), corners.end());
        std::ranges::sort(vertices_);
        vertices_.erase(std::unique(vertices_.begin(), vertices_.end()), vertices_.end());
        std::vector<std::uint32_t> indices(corners.size());
        std::ranges::transform(corners, indices.begin(),
                               [this](std::uint32_t vertex) { return *place_of(vertex); });
        for (std::size_t i = 0; mirror_ < 0.0F && i + 2 < indices.size(); i += 3) {
            std::swap(indices[i + 1], indices[i + 2]);
        }
        primitive.mode = TINYGLTF_MODE_TRIANGLES;
        primitive.indices =
            glb.add_accessor(indices, TINYGLTF_TYPE_SCALAR, TINYGLTF_TARGET_ELEMENT_ARRAY_BUFFER,
                             TINYGLTF_COMPONENT_TYPE_UNSIGNED_INT);
    }

    void write_surface(const Material& material) {
        write("POSITION",
              [&](std::uint32_t v) { return transform_point(options_.node_from_mesh, mesh_.positions[v]); });
        // glTF shades what has no normals flat.
        has_normals_ = !material.is_flat_shaded;
        if (has_normals_) {
            write("NORMAL", [&](std::uint32_t v) { return unit_normal(mesh_.normals[v]); });
        }
        if (has_normals_ && !mesh_.tangents.empty()) {
            write("TANGENT", [&](std::uint32_t v) {
                return glm::vec4(normalize_or(linear_ * glm::vec3(mesh_.tangents[v]), {1, 0, 0}),
                                 mesh_.tangents[v].w < 0.0F ? -mirror_ : mirror_);
            });
        }
        std::size_t sets = mesh_.uvs.empty() && mesh_.more_uvs.empty() ? 0 : 1 + mesh_.more_uvs.size();
        for_each_map(material, [&](const TextureMap& map) {
            sets = std::max<std::size_t>(sets, map.image != kNoImage ? map.uv_set + 1 : 0);
        });
        for (std::size_t set = 0; set < sets; ++set) {
            const std::span<const glm::vec2> uvs = mesh_.uv_set(set);
            write(fmt::format("TEXCOORD_{}", set), [&](std::uint32_t v) {
                return uvs.empty() ? glm::vec2(0, 1) : glm::vec2(uvs[v].x, 1 - uvs[v].y);
            });
        }
        if (!mesh_.colors.empty() && material.uses_vertex_colors) {
            write("COLOR_0", [&](std::uint32_t v) { return glm::clamp(mesh_.colors[v], 0.0F, 1.0F); });
        } else if (!mesh_.colors.empty()) {
            glb_.report(
                fmt::format("The vertex colours of mesh '{}' are left out, since glTF would tint its "
                            "texture with them.",
                            mesh_.name));
        }
    }

    void write_weights(std::size_t most) {
        for (std::size_t first = 0; first < most; first += 4) {
            const auto slots = [&](std::uint32_t vertex) {
                const std::span<const Influence> all = mesh_.skin.of_vertex(vertex);
                const std::size_t kept = std::min(all.size(), most);
                double sum = 0.0;
                for (std::size_t i = 0; i < kept; ++i) {
                    sum += all[i].weight;
                }
                std::pair<glm::u16vec4, glm::vec4> four{};
                for (std::size_t i = first; i < std::min(kept, first + 4) && all[i].weight > 0.0F; ++i) {
                    four.first[static_cast<int>(i - first)] = static_cast<std::uint16_t>(all[i].binding);
                    four.second[static_cast<int>(i - first)] = static_cast<float>(all[i].weight / sum);
                }
                return four;
            };
            write(
                fmt::format("JOINTS_{}", first / 4), [&](std::uint32_t v) { return slots(v).first; },
                TINYGLTF_COMPONENT_TYPE_UNSIGNED_SHORT);
            write(fmt::format("WEIGHTS_{}", first / 4), [&](std::uint32_t v) { return slots(v).second; });
        }
    }

    void write_target(const MorphTarget& target) {
        std::vector<std::uint32_t> places;
        std::vector<glm::vec3> moves;
        std::vector<glm::vec3> turns;
        for (const MorphDelta& delta : target.deltas) {
            if (const std::optional<std::uint32_t> place = place_of(delta.vertex)) {
                const glm::vec3& normal = mesh_.normals[delta.vertex];
                places.push_back(*place);
                moves.push_back(linear_ * delta.position);
                turns.push_back(unit_normal(normal + delta.normal) - unit_normal(normal));
            }
        }
        primitive.targets.push_back(
            {{"POSITION", glb_.add_sparse_accessor(vertices_.size(), places, moves)}});
        if (has_normals_) {
            primitive.targets.back()["NORMAL"] = glb_.add_sparse_accessor(vertices_.size(), places, turns);
        }
    }

    tinygltf::Primitive primitive;

private:
    [[nodiscard]] std::optional<std::uint32_t> place_of(std::uint32_t vertex) const {
        const auto found = std::ranges::lower_bound(vertices_, vertex);
        return found != vertices_.end() && *found == vertex
                   ? std::optional<std::uint32_t>(found - vertices_.begin())
                   : std::nullopt;
    }

    [[nodiscard]] glm::vec3 unit_normal(const glm::vec3& normal) const {
        return normalize_or(for_normals_ * normal, {0, 1, 0});
    }

    template <class Read>
    void write(const std::string& name, const Read& read, int component = TINYGLTF_COMPONENT_TYPE_FLOAT) {
        using Value = decltype(read(0U));
        constexpr std::array kTypes = {TINYGLTF_TYPE_VEC2, TINYGLTF_TYPE_VEC3, TINYGLTF_TYPE_VEC4};
        std::vector<Value> values(vertices_.size());
        std::ranges::transform(vertices_, values.begin(), read);
        primitive.attributes[name] =
            glb_.add_accessor(values, kTypes[Value::length() - 2], TINYGLTF_TARGET_ARRAY_BUFFER, component);
    }

    const Mesh& mesh_;
    const MeshOptions& options_;
    GlbBuilder& glb_;
    glm::mat3 linear_;
    float mirror_;
    glm::mat3 for_normals_;
    std::vector<std::uint32_t> vertices_;
    bool has_normals_ = true;
};

tinygltf::Value::Array target_names(const Character& character, const Mesh& mesh, GlbBuilder& glb) {
    tinygltf::Value::Array names;
    for (const Morph& morph : mesh.morphs) {
        const std::string name = to_utf8(character.properties[morph.property].name);
        for (const MorphTarget& target : morph.targets) {
            const bool is_last = &target == &morph.targets.back();
            names.emplace_back(is_last ? name : fmt::format("{} at {:g}", name, target.full_weight));
        }
        if (morph.targets.size() > 1) {
            glb.report(fmt::format(
                "Shape '{}' has in-betweens, which glTF lacks. Each is a shape of its own, and the "
                "animations drive them.",
                name));
        }
    }
    return names;
}

std::size_t count_influences(const Mesh& mesh, std::uint32_t limit, GlbBuilder& glb) {
    std::size_t most = 0;
    for (std::size_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        most = std::max(most, mesh.skin.of_vertex(vertex).size());
    }
    if (most > limit) {
        glb.report(fmt::format(
            "Mesh '{}' has up to {} weights on a vertex, and keeps {}, as shown. Set the limit on "
            "weights to all (--influences all) to keep them.",
            mesh.name, most, limit));
    }
    return std::min<std::size_t>(most, limit);
}

}  // namespace

int write_mesh(const Character& character, const Mesh& mesh, const MeshOptions& options,
               MaterialWriter& materials, GlbBuilder& glb) {
    const std::size_t influences =
        options.influences > 0 ? count_influences(mesh, options.influences, glb) : 0;
    tinygltf::Mesh out;
    out.name = to_utf8(mesh.name);
    const auto index = static_cast<std::uint32_t>(
        std::ranges::find(character.meshes, &mesh, [](const Mesh& each) { return &each; }) -
        character.meshes.begin());
    const std::string place = fmt::format("/meshes/{}", glb.model.meshes.size());
    for (const MeshSection& section : mesh.sections) {
        if (section.index_count == 0) {
            continue;
        }
        PrimitiveWriter writer(mesh, section, options, glb);
        writer.primitive.material = materials.index_of(section.material);
        writer.write_surface(character.materials[section.material]);
        writer.write_weights(influences);
        for (const Morph& morph : mesh.morphs) {
            for (const MorphTarget& target : morph.targets) {
                writer.write_target(target);
            }
        }
        write_extras(
            character,
            {Extras::Owner::Section, index, static_cast<std::uint32_t>(&section - mesh.sections.data())},
            fmt::format("{}/primitives/{}", place, out.primitives.size()), glb);
        out.primitives.push_back(std::move(writer.primitive));
    }
    if (const tinygltf::Value::Array names = target_names(character, mesh, glb); !names.empty()) {
        out.extras = tinygltf::Value(tinygltf::Value::Object{{"targetNames", tinygltf::Value(names)}});
    }
    if (out.primitives.empty()) {
        return -1;
    }
    write_extras(character, {Extras::Owner::Mesh, index}, place, glb);
    return append(glb.model.meshes, std::move(out));
}

}  // namespace sinew::gltf
