#pragma once

#include "engine/asset/mesh.h"

namespace sinew {

/// For each triangle, whether it faces into its surface: it is wound against most of the area that it is
/// joined to, or that is closed and has a negative volume.
std::vector<bool> find_inward_triangles(const Mesh& mesh);

}  // namespace sinew
