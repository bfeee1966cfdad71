#pragma once

#include <cstdint>
#include <span>
#include <string>
#include <vector>

#include <glm/mat4x4.hpp>
#include <glm/vec2.hpp>
#include <glm/vec3.hpp>

namespace sinew {

/// Ties a mesh to one joint. It belongs to the mesh, because meshes on one skeleton disagree about it.
struct SkinBinding {
    std::uint32_t joint = 0;
    glm::mat4 joint_from_mesh{1.0F};  ///< The inverse bind matrix.
};

struct Influence {
    std::uint32_t binding = 0;
    float weight = 0.0F;
};

/// How the artist's tool deformed the mesh.
enum class AuthoredSkinning : std::uint8_t {
    Rigid,  ///< No skin: the mesh follows its one binding.
    Linear,
    DualQuaternion,
    Blended,  ///< Each vertex mixes the two by its `dual_quaternion_shares`.
};

/// Every vertex has at least one influence. Its weights sum to 1 and come largest first, so the ones that a
/// shader can take are always a prefix.
struct Skin {
    AuthoredSkinning authored = AuthoredSkinning::Rigid;
    std::vector<SkinBinding> bindings;
    /// Each vertex's offset into `influences`, and then the end.
    std::vector<std::uint32_t> first_influence;
    std::vector<Influence> influences;
    std::vector<float> dual_quaternion_shares;  ///< For each vertex of a `Blended` skin; otherwise empty.
    glm::mat4 model_from_mesh_at_bind{1.0F};    ///< Where the mesh stood when it was bound.

    [[nodiscard]] std::span<const Influence> of_vertex(std::size_t vertex) const {
        return std::span(influences)
            .subspan(first_influence[vertex], first_influence[vertex + 1] - first_influence[vertex]);
    }
};

struct MorphDelta {
    std::uint32_t vertex = 0;
    glm::vec3 position{0.0F};
    glm::vec3 normal{0.0F};
};

/// One morph target (blend shape). It lists only the vertices that it changes, in increasing order.
struct MorphTarget {
    float full_weight =
        1.0F;  ///< The morph's weight at which this shape is fully on; less for an in-between.
    std::vector<MorphDelta> deltas;
};

/// A blend shape channel: the morph targets that one weight drives.
struct Morph {
    std::uint32_t property = 0;        ///< The character's property that holds its weight.
    std::vector<MorphTarget> targets;  ///< By increasing `full_weight`, none of which is 0.
};

/// A submesh: a range of triangles with one material.
struct MeshSection {
    std::uint32_t first_index = 0;
    std::uint32_t index_count = 0;
    std::uint32_t material = 0;
};

/// The UV sets that maps can be drawn with. A mesh may have more, which an export keeps.
constexpr std::size_t kShownUvSets = 4;

/// Triangles, counter-clockwise from the front, in the mesh's own space.
struct Mesh {
    std::string name;
    std::uint32_t joint = 0;       ///< The node that holds it.
    std::uint32_t visibility = 0;  ///< The character's property that shows it, from 0.5 up.
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;
    std::vector<glm::vec4> tangents;  ///< Along U; `w` is the sign of the bitangent. May be empty.
    std::vector<glm::vec2> uvs;       ///< V runs up the image. May be empty.
    std::vector<glm::vec4> colors;    ///< Linear RGBA. May be empty.
    std::vector<std::uint32_t> indices;
    std::vector<MeshSection> sections;
    Skin skin;
    std::vector<Morph> morphs;
    std::vector<std::vector<glm::vec2>> more_uvs;  ///< The UV sets after the first. Each may be empty.
    /// For each vertex, its number in the artist's tool, where seams do not split it. Empty if the file does
    /// not tell.
    std::vector<std::uint32_t> authored_numbers;

    /// Empty if the mesh has no such set.
    [[nodiscard]] std::span<const glm::vec2> uv_set(std::size_t set) const {
        return set > more_uvs.size() ? std::span<const glm::vec2>() : (set == 0 ? uvs : more_uvs[set - 1]);
    }
    [[nodiscard]] std::size_t triangle_count() const { return indices.size() / 3; }
};

}  // namespace sinew
