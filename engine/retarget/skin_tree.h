#pragma once

#include "engine/retarget/rig_shape.h"

namespace sinew {

/// The deformation bones, as one tree.
///
/// In a rig for animators, such as Rigify's, those bones hang from controls, or from nothing, and constraints
/// hold them together. An export keeps no constraints. So each such bone is given the one that its control
/// stands for as its parent, or else the nearest.
///
/// Returns nothing if there are too few such bones, or too many.
std::optional<RigShape> find_skin_tree(const Character& character, const RigShape& file_tree);

}  // namespace sinew
