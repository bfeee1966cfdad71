#pragma once

#include "engine/asset/material.h"
#include "engine/asset/mesh.h"

namespace sinew {

/// Normalizes the normals, and gives a smooth one to each vertex whose normal is zero or missing.
void complete_normals(Mesh& mesh);

/// Tangents from the UVs, weighted by corner angle as MikkTSpace weights them. The mesh needs UVs and
/// normals.
void compute_tangents(Mesh& mesh);

/// Gives a tangent to each vertex under a normal or bump map that has none, along that map's own U.
void complete_tangents(const std::vector<Material>& materials, Mesh& mesh);

/// Gives normal deltas to each shape that has none: every normal turns as the surface under it turns, so
/// hard edges and hand-edited normals survive. The cost follows the size of the shapes, not of the mesh.
void compute_morph_normals(Mesh& mesh);

}  // namespace sinew
