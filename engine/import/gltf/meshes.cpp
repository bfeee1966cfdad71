#include "engine/import/gltf/meshes.h"

#include <algorithm>
#include <array>
#include <numeric>

#include <fmt/core.h>

namespace sinew::gltf {
namespace {

/// The attributes of a primitive or of a morph target. Each is struck off as it is read.
class Attributes {
public:
    Attributes(const tinygltf::Model& model, std::map<std::string, int> accessors, std::size_t count)
        : model_(model), accessors_(std::move(accessors)), count_(count) {}

    [[nodiscard]] bool has(const std::string& name) const { return accessors_.contains(name); }

    /// One for each vertex, or none if there is no such attribute. A colour of three parts gets an alpha
    /// of 1.
    template <class Vector>
    std::vector<Vector> take(const std::string& name) {
        const auto found = accessors_.extract(name);
        if (found.empty()) {
            return {};
        }
        const bool lacks_alpha =
            name == "COLOR_0" && at(model_.accessors, found.mapped()).type == TINYGLTF_TYPE_VEC3;
        const std::size_t width = lacks_alpha ? 3 : Vector::length();
        const std::vector<float> numbers = read_accessor(model_, found.mapped(), width);
        if (numbers.size() < count_ * width) {
            fail("the file is damaged: a mesh has fewer values of " + name + " than vertices",
                 "Export it again.");
        }
        std::vector<Vector> values(count_, Vector(1.0F));
        for (std::size_t i = 0; i < count_; ++i) {
            std::copy_n(&numbers[i * width], width, &values[i][0]);
        }
        return values;
    }

    [[nodiscard]] const std::map<std::string, int>& left() const { return accessors_; }

private:
    const tinygltf::Model& model_;
    std::map<std::string, int> accessors_;
    std::size_t count_;
};

/// The corners of each triangle of a list, a strip or a fan, wound alike.
std::vector<std::uint32_t> triangulate(std::vector<std::uint32_t> indices, int mode) {
    if (mode == TINYGLTF_MODE_TRIANGLES) {
        indices.resize(indices.size() / 3 * 3);
        return indices;
    }
    std::vector<std::uint32_t> corners;
    for (std::size_t i = 0; i + 2 < indices.size(); ++i) {
        const std::array<std::size_t, 3> own = mode == TINYGLTF_MODE_TRIANGLE_STRIP
                                                   ? std::array{i, i + 1 + i % 2, i + 2 - i % 2}
                                                   : std::array{i + 1, i + 2, std::size_t{0}};
        corners.insert(corners.end(), {indices[own[0]], indices[own[1]], indices[own[2]]});
    }
    return corners;
}

std::string name_of_mode(int mode) {
    constexpr std::array kNames = {"points (POINTS)", "lines (LINES)", "lines (LINE_LOOP)",
                                   "lines (LINE_STRIP)"};
    return mode >= 0 && mode < std::ssize(kNames) ? kNames[mode] : fmt::format("primitives of mode {}", mode);
}

class PrimitiveReader {
public:
    PrimitiveReader(const tinygltf::Model& model, const tinygltf::Primitive& primitive, Unread& unread,
                    JoinedPrimitives& joined)
        : model_(model),
          primitive_(primitive),
          unread_(unread),
          joined_(joined),
          mesh_(joined.mesh),
          first_(static_cast<std::uint32_t>(mesh_.positions.size())),
          count_(at(model.accessors, primitive.attributes.at("POSITION")).count) {}

    void read(std::uint32_t material) {
        limits::require_at_most(first_ + count_, limits::kVertices, "vertices");
        Attributes attributes(model_, primitive_.attributes, count_);
        read_vertices(attributes);
        read_weights(attributes);
        for (const auto& entry : attributes.left()) {
            unread_.add("the attribute " + entry.first, mesh_.name, "It is for a shader of your own.");
        }
        read_triangles(material);
        joined_.targets.resize(std::max(joined_.targets.size(), primitive_.targets.size()));
        for (std::size_t i = 0; i < primitive_.targets.size(); ++i) {
            read_target(Attributes(model_, primitive_.targets[i], count_), joined_.targets[i]);
        }
    }

private:
    /// An attribute that only some of the primitives have is `missing` in the others.
    template <class Vector>
    void append(const std::vector<Vector>& own, const Vector& missing, std::vector<Vector>& all) const {
        if (!own.empty() || !all.empty()) {
            all.resize(first_, missing);
            all.insert(all.end(), own.begin(), own.end());
            all.resize(first_ + count_, missing);
        }
    }

    void read_vertices(Attributes& attributes) {
        append(attributes.take<glm::vec3>("POSITION"), glm::vec3(0.0F), mesh_.positions);
        append(attributes.take<glm::vec3>("NORMAL"), glm::vec3(0.0F), mesh_.normals);
        append(attributes.take<glm::vec4>("TANGENT"), glm::vec4(0.0F), mesh_.tangents);
        append(attributes.take<glm::vec4>("COLOR_0"), glm::vec4(1.0F), mesh_.colors);
        for (std::size_t set = 0;
             set <= mesh_.more_uvs.size() || set < 2 || attributes.has(fmt::format("TEXCOORD_{}", set));
             ++set) {
            std::vector<glm::vec2> uvs = attributes.take<glm::vec2>(fmt::format("TEXCOORD_{}", set));
            std::ranges::for_each(uvs, [](glm::vec2& uv) { uv.y = 1.0F - uv.y; });
            mesh_.more_uvs.resize(std::max(mesh_.more_uvs.size(), uvs.empty() ? 0 : set));
            if (set <= mesh_.more_uvs.size()) {
                append(uvs, glm::vec2(0.0F), set == 0 ? mesh_.uvs : mesh_.more_uvs[set - 1]);
            }
        }
    }

    void read_weights(Attributes& attributes) {
        for (int set = 0; attributes.has(fmt::format("JOINTS_{}", set)); ++set) {
            const auto slots = attributes.take<glm::vec4>(fmt::format("JOINTS_{}", set));
            const auto weights = attributes.take<glm::vec4>(fmt::format("WEIGHTS_{}", set));
            for (std::uint32_t i = 0; i < 4 * weights.size(); ++i) {
                const float slot = slots[i / 4][static_cast<int>(i % 4)];
                joined_.weights.push_back({first_ + i / 4,
                                           {slot >= 0 && slot < 1e6F ? static_cast<std::uint32_t>(slot) : ~0U,
                                            weights[i / 4][static_cast<int>(i % 4)]}});
            }
        }
    }

    /// A primitive without any takes its vertices in order.
    [[nodiscard]] std::vector<std::uint32_t> read_own_indices() const {
        if (primitive_.indices >= 0) {
            return read_indices(model_, primitive_.indices);
        }
        std::vector<std::uint32_t> indices(count_);
        std::iota(indices.begin(), indices.end(), 0U);
        return indices;
    }

    void read_triangles(std::uint32_t material) {
        MeshSection& section = mesh_.sections.emplace_back(
            MeshSection{static_cast<std::uint32_t>(mesh_.indices.size()), 0, material});
        const int mode = primitive_.mode;
        if (mode < TINYGLTF_MODE_TRIANGLES || mode > TINYGLTF_MODE_TRIANGLE_FAN) {
            unread_.add(name_of_mode(mode), mesh_.name, "Sinew draws triangles only.");
            return;
        }
        const std::vector<std::uint32_t> corners = triangulate(read_own_indices(), mode);
        for (std::size_t i = 0; i < corners.size(); i += 3) {
            if (std::ranges::max(std::span(corners).subspan(i, 3)) >= count_) {
                unread_.add("triangles whose vertices are missing", mesh_.name, "Export it again.");
                continue;
            }
            mesh_.indices.insert(mesh_.indices.end(),
                                 {first_ + corners[i], first_ + corners[i + 1], first_ + corners[i + 2]});
            section.index_count += 3;
        }
    }

    void read_target(Attributes attributes, MorphTarget& target) {
        const glm::vec3 none(0.0F);
        const auto moves = attributes.take<glm::vec3>("POSITION");
        const auto turns = attributes.take<glm::vec3>("NORMAL");
        for (std::uint32_t i = 0; i < count_; ++i) {
            const MorphDelta delta{first_ + i, moves.empty() ? none : moves[i],
                                   turns.empty() ? none : turns[i]};
            if (delta.position != none || delta.normal != none) {
                target.deltas.push_back(delta);
            }
        }
        for (const auto& entry : attributes.left()) {
            unread_.add(fmt::format("morphed {} ({})", entry.first.starts_with("TEXCOORD") ? "UVs" : "values",
                                    entry.first),
                        mesh_.name, "Shapes move positions and normals only.");
        }
    }

    const tinygltf::Model& model_;
    const tinygltf::Primitive& primitive_;
    Unread& unread_;
    JoinedPrimitives& joined_;
    Mesh& mesh_;
    std::uint32_t first_;
    std::size_t count_;
};

}  // namespace

JoinedPrimitives read_primitives(const tinygltf::Model& model, const tinygltf::Mesh& source,
                                 const std::string& name, MaterialReader& materials, Unread& unread) {
    JoinedPrimitives joined{.mesh = {.name = name}};
    for (int i = 0; i < std::ssize(source.primitives); ++i) {
        const tinygltf::Primitive& primitive = source.primitives[i];
        if (!primitive.attributes.contains("POSITION")) {
            unread.add("primitives without POSITION", name, "Export it again.");
            continue;
        }
        PrimitiveReader(model, primitive, unread, joined)
            .read(materials.index_of(primitive.material, primitive.attributes.contains("NORMAL")));
        joined.primitives.push_back(i);
    }
    return joined;
}

}  // namespace sinew::gltf
