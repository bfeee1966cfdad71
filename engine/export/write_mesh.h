#pragma once

#include "engine/export/write_materials.h"

namespace sinew::gltf {

struct MeshOptions {
    glm::mat4 node_from_mesh{1.0F};  ///< It is applied to the vertices.
    std::uint32_t influences = 0;    ///< The most skin weights that a vertex keeps. 0 writes no skin.
};

/// A primitive for each section, and a morph target for each of the morphs' targets, in order. A vertex's
/// joints are the indices of the skin's bindings. Returns -1 for a mesh without triangles.
int write_mesh(const Character& character, const Mesh& mesh, const MeshOptions& options,
               MaterialWriter& materials, GlbBuilder& glb);

}  // namespace sinew::gltf
