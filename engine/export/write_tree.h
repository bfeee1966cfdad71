#pragma once

#include "engine/export/glb_builder.h"
#include "engine/export/node_tree.h"

namespace sinew::gltf {

/// Writes the tree's nodes, under their own indices and in the pose `rest`, and its meshes and skins.
/// Returns the node that holds each piece, or -1 for one that is left out.
std::vector<int> write_tree(const NodeTree& tree, const TreePose& rest, GlbBuilder& glb);

}  // namespace sinew::gltf
