#include "engine/skinning/reference.h"

#include <algorithm>

#include "engine/math/rotation.h"
#include "engine/math/transform.h"

namespace sinew {
namespace {

AffineRows matrix_of_vertex(const Skin& skin, std::size_t vertex, const Palette& palette, std::uint32_t limit,
                            float share) {
    std::span<const Influence> influences = skin.of_vertex(vertex);
    influences = influences.first(std::min<std::size_t>(influences.size(), limit));
    if (share == kSharePerVertex) {
        share = skin.dual_quaternion_shares[vertex];
    }
    if (share == 0.0F || share == 1.0F) {
        return share == 0.0F ? blend_linear(influences, palette) : blend_dual(influences, palette);
    }
    return blend_linear(influences, palette) * (1.0F - share) + blend_dual(influences, palette) * share;
}

void apply_shapes(const Mesh& mesh, const MeshPose& pose, glm::vec3 MorphDelta::*part,
                  std::vector<glm::vec3>& values) {
    for (const ActiveTarget& active : pose.targets) {
        for (const MorphDelta& delta : mesh.morphs[active.morph].targets[active.target].deltas) {
            values[delta.vertex] += delta.*part * active.weight;
        }
    }
    for (const MorphDelta& delta : pose.cloth) {
        values[delta.vertex] += delta.*part;
    }
}

/// Cloth turns further than a shape does, so far that a tangent could come to lie along its normal.
void turn_cloth_tangents(const Mesh& mesh, const MeshPose& pose, std::vector<glm::vec4>& tangents) {
    for (std::size_t i = 0; i < pose.cloth.size() && !tangents.empty(); ++i) {
        const MorphDelta& delta = pose.cloth[i];
        const glm::vec3 normal = normalize_or(mesh.normals[delta.vertex], {0, 1, 0});
        const glm::quat turn = rotation_between(normal, normalize_or(normal + delta.normal, normal));
        tangents[delta.vertex] = {turn * glm::vec3(tangents[delta.vertex]), tangents[delta.vertex].w};
    }
}

}  // namespace

AffineRows blend_linear(std::span<const Influence> influences, const Palette& palette) {
    AffineRows sum(0.0F);
    float total = 0.0F;
    for (const auto& [binding, weight] : influences) {
        sum += palette.linear[binding] * weight;
        total += weight;
    }
    return sum / total;
}

AffineRows blend_dual(std::span<const Influence> influences, const Palette& palette) {
    // q and -q are one rotation, but their sum is none. Each takes the side of the vertex's strongest joint,
    // so the result does not depend on the signs in the palette, and cannot flip during a full turn.
    const glm::quat& strongest = palette.dual[influences.front().binding].rigid.real;
    DualQuaternion rigid{.real = glm::quat(0.0F, 0.0F, 0.0F, 0.0F)};
    AffineRows stretch(0.0F);
    float total = 0.0F;
    for (const auto& [binding, weight] : influences) {
        const DualEntry& entry = palette.dual[binding];
        const float signed_weight = glm::dot(entry.rigid.real, strongest) < 0.0F ? -weight : weight;
        rigid.real += entry.rigid.real * signed_weight;
        rigid.dual += entry.rigid.dual * signed_weight;
        stretch += entry.stretch * weight;
        total += weight;
    }
    rigid = normalize(rigid);
    return to_rows(to_matrix(Transform{translation_of(rigid), rigid.real}) * to_matrix(stretch / total));
}

AffineRows skinning_matrix(const Skin& skin, std::size_t vertex, const Palette& palette,
                           const SkinningOptions& options) {
    return matrix_of_vertex(skin, vertex, palette, options.influences,
                            dual_quaternion_share(skin, options.method));
}

void skin_positions(const Mesh& mesh, const MeshPose& pose, const SkinningOptions& options,
                    std::vector<glm::vec3>& positions) {
    positions = mesh.positions;
    apply_shapes(mesh, pose, &MorphDelta::position, positions);
    const float share = dual_quaternion_share(mesh.skin, options.method);
    for (std::size_t vertex = 0; vertex < positions.size(); ++vertex) {
        positions[vertex] = glm::vec4(positions[vertex], 1.0F) *
                            matrix_of_vertex(mesh.skin, vertex, pose.palette, options.influences, share);
    }
}

glm::vec3 skin_position(const Mesh& mesh, const MeshPose& pose, const SkinningOptions& options,
                        std::uint32_t vertex) {
    glm::vec3 position = mesh.positions[vertex];
    for (const ActiveTarget& active : pose.targets) {
        const std::vector<MorphDelta>& deltas = mesh.morphs[active.morph].targets[active.target].deltas;
        if (const auto own = std::ranges::lower_bound(deltas, vertex, {}, &MorphDelta::vertex);
            own != deltas.end() && own->vertex == vertex) {
            position += own->position * active.weight;
        }
    }
    for (const MorphDelta& delta : pose.cloth) {
        position += delta.vertex == vertex ? delta.position : glm::vec3(0.0F);
    }
    return glm::vec4(position, 1.0F) * skinning_matrix(mesh.skin, vertex, pose.palette, options);
}

void skin_mesh(const Mesh& mesh, const MeshPose& pose, const SkinningOptions& options,
               SkinnedVertices& skinned) {
    skinned.positions = mesh.positions;
    skinned.normals = mesh.normals;
    skinned.tangents = mesh.tangents;
    skinned.handedness.resize(mesh.positions.size());
    apply_shapes(mesh, pose, &MorphDelta::position, skinned.positions);
    apply_shapes(mesh, pose, &MorphDelta::normal, skinned.normals);
    turn_cloth_tangents(mesh, pose, skinned.tangents);
    const float share = dual_quaternion_share(mesh.skin, options.method);
    for (std::size_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        const glm::mat4 matrix =
            to_matrix(matrix_of_vertex(mesh.skin, vertex, pose.palette, options.influences, share));
        const glm::mat3 linear(matrix);
        const float handedness = glm::determinant(linear) < 0.0F ? -1.0F : 1.0F;
        skinned.handedness[vertex] = handedness;
        skinned.positions[vertex] = transform_point(matrix, skinned.positions[vertex]);
        // A tangent lies in the surface and moves with it. A normal must stay at right angles to it.
        skinned.normals[vertex] =
            normalize_or(cofactor(linear) * skinned.normals[vertex] * handedness, {0, 1, 0});
        if (!mesh.tangents.empty()) {
            const glm::vec4& tangent = mesh.tangents[vertex];
            skinned.tangents[vertex] = {normalize_or(linear * glm::vec3(tangent), {1, 0, 0}),
                                        tangent.w * handedness};
        }
    }
}

}  // namespace sinew
