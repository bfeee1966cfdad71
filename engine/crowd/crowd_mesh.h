#pragma once

#include "engine/scene/actor.h"

namespace sinew {

struct MeshLevel {
    std::vector<MeshSection> sections;
    std::size_t triangles = 0;
};

/// A character's visible meshes merged into one, with one palette and several LODs. The LODs share its
/// vertices, which are ordered for the GPU's caches, and have the blend shapes' rest weights baked in.
struct CrowdMesh {
    Mesh mesh;                      ///< Its indices are those of all the LODs.
    std::vector<MeshLevel> levels;  ///< The LODs, the finest first.
    std::vector<float> errors;      ///< Each LOD's geometric error, in metres.
    bool has_flat_layers = false;   ///< Then every LOD has all the triangles, in the file's order.
};

/// The material of the bones that stand in for a character with no mesh.
constexpr std::uint32_t kNoMaterial = ~0U;

CrowdMesh make_crowd_mesh(const Actor& actor);

}  // namespace sinew
