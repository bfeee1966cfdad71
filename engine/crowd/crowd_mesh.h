#pragma once

#include "engine/scene/actor.h"

namespace sinew {

struct MeshLevel {
    std::vector<MeshSection> sections;
    std::size_t triangles = 0;
};

/// A character's visible meshes as one, with one palette, at several levels of detail. The levels share its
/// vertices, which are ordered for the GPU's caches, and have its shapes' saved weights built in.
struct CrowdMesh {
    Mesh mesh;                      ///< Its indices are those of all the levels.
    std::vector<MeshLevel> levels;  ///< The finest first.
    std::vector<float> errors;      ///< How far each level strays from the first, in metres.
    bool has_flat_layers = false;   ///< Then every level has all the triangles, in the file's order.
};

/// The material of the bones that stand in for a character with no mesh.
constexpr std::uint32_t kNoMaterial = ~0U;

CrowdMesh make_crowd_mesh(const Actor& actor);

}  // namespace sinew
