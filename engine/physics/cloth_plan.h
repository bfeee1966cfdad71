#pragma once

#include "engine/physics/spring_plan.h"

namespace sinew {

/// Keeps two particles at a distance. Only the second may be pinned.
struct ClothLink {
    std::uint32_t loose = 0;
    std::uint32_t other = 0;
    float length = 0.0F;
};

/// A cloth as particles and the constraints between them. Lengths are those of the bind pose.
struct ClothPlan {
    /// A vertex of the mesh that the cloth moves or shades.
    struct Vertex {
        std::uint32_t vertex = 0;
        std::uint32_t particle = 0;
        std::uint32_t patch =
            0;  ///< Vertices on one particle with one normal share it, and so leave no seam.
    };

    Cloth settings;
    std::size_t mesh = 0;
    std::uint32_t holder = 0;  ///< The joint that a pin follows. The cloth is scaled as it is.
    glm::mat4 holder_from_bind{1.0F};

    /// The loose particles come first. The rest are pinned to the skin.
    std::uint32_t loose_count = 0;
    std::vector<std::uint32_t>
        skin_vertices;  ///< For each particle, the vertex whose skinning it hangs from.
    std::vector<glm::vec3> rest;

    std::vector<ClothLink> edges;
    std::vector<ClothLink> bends;    ///< Across each edge, from one triangle to the next.
    std::vector<ClothLink> tethers;  ///< To the nearest pin, at the most as long as the way over the cloth.
    /// The edges that are so long that a collider could pass between their ends.
    std::vector<ClothLink> long_edges;
    std::vector<Capsule> colliders;  ///< In the bind pose.
    std::vector<float> gaps;         ///< For each collider in turn, `gap_at_bind` of each loose particle.

    std::vector<Vertex> vertices;
    std::vector<glm::uvec3> triangles;  ///< Of `vertices`.
    std::uint32_t patch_count = 0;
};

constexpr std::size_t kMostClothParticles = 20'000;

/// Fails if nothing of the mesh would hang, or too much.
Result<ClothPlan> plan_cloth(const PhysicsRig& rig, const Cloth& cloth, std::size_t mesh,
                             std::span<const JointCapsule> colliders);

}  // namespace sinew
