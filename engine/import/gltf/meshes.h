#pragma once

#include "engine/import/gltf/materials.h"
#include "engine/import/skin_builder.h"
#include "engine/import/unread.h"

namespace sinew::gltf {

/// A mesh's primitives joined, with their vertices in the file's order.
struct JoinedPrimitives {
    Mesh mesh;                    ///< Vertices, triangles, and a section for each primitive with positions.
    std::vector<int> primitives;  ///< The document's index for each section.
    std::vector<RawWeight> weights;  ///< The skin weights of all sets.
    std::vector<MorphTarget> targets;
};

/// Reports the attributes and modes that it does not read under `name`. Throws `Failure`.
JoinedPrimitives read_primitives(const tinygltf::Model& model, const tinygltf::Mesh& source,
                                 const std::string& name, MaterialReader& materials, Unread& unread);

}  // namespace sinew::gltf
