#pragma once

#include <span>

#include <assimp/scene.h>

#include "engine/import/skin_builder.h"

namespace sinew {

/// Assimp splits a node's mesh by material. Its vertices are numbered here through all the parts in turn.
using AssimpMeshes = std::vector<const aiMesh*>;

AssimpMeshes meshes_of(const aiScene& scene, const aiNode& node);

/// Joins the parts into the vertices, triangles and sections of `mesh`. Vertices that have the same entry in
/// `points` are welded where they can be; with no points, none are. The UV sets are the channels from
/// `uv_channel` on. Returns Assimp's number for each vertex.
std::vector<std::uint32_t> read_geometry(const AssimpMeshes& parts, unsigned uv_channel,
                                         std::span<const std::uint32_t> points, Mesh& mesh);

/// A point for each of Assimp's vertices, shared by those with the same position, weights and shapes.
std::vector<std::uint32_t> find_points(const AssimpMeshes& parts);

/// Gives `mesh` the shapes of its parts, and the character a property for each. `sources` is what
/// `read_geometry` returned.
void read_morphs(const AssimpMeshes& parts, std::span<const std::uint32_t> sources, Mesh& mesh,
                 Character& character);

}  // namespace sinew
