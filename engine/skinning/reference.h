#pragma once

#include "engine/skinning/morphing.h"
#include "engine/skinning/palette.h"

// The CPU reference of shaders/skinning.glsl: the same sums, with any number of influences.
namespace sinew {

/// All that deforms one mesh in one frame.
struct MeshPose {
    Palette palette;
    std::vector<ActiveTarget> targets;
    bool is_visible = true;
    /// What simulated cloth adds to the vertices, in the mesh's space, as one more shape would.
    std::vector<MorphDelta> cloth;
    float cloth_reach = 0.0F;  ///< The furthest that this moves a vertex, in metres.
};

/// Model-space vertices, in the mesh's order.
struct SkinnedVertices {
    std::vector<glm::vec3> positions;
    std::vector<glm::vec3> normals;
    std::vector<glm::vec4> tangents;  ///< Empty when the mesh has none.
    std::vector<float> handedness;    ///< -1 where the skin is mirrored, and triangles wind the other way.
};

/// Linear blend skinning: the weighted mean of the matrices.
AffineRows blend_linear(std::span<const Influence> influences, const Palette& palette);

/// Dual quaternion skinning: the weighted mean of the stretches, then that of the rigid parts.
AffineRows blend_dual(std::span<const Influence> influences, const Palette& palette);

/// The matrix that skins one vertex. `palette.dual` must be built if the options call for DQS.
AffineRows skinning_matrix(const Skin& skin, std::size_t vertex, const Palette& palette,
                           const SkinningOptions& options);

/// Applies the shapes and then the skin. `pose.palette.dual` must be built if the options call for DQS.
void skin_mesh(const Mesh& mesh, const MeshPose& pose, const SkinningOptions& options,
               SkinnedVertices& skinned);

/// As `skin_mesh`, for the positions alone.
void skin_positions(const Mesh& mesh, const MeshPose& pose, const SkinningOptions& options,
                    std::vector<glm::vec3>& positions);

/// As `skin_positions`, for one vertex.
glm::vec3 skin_position(const Mesh& mesh, const MeshPose& pose, const SkinningOptions& options,
                        std::uint32_t vertex);

}  // namespace sinew
