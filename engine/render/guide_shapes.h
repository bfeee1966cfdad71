#pragma once

#include "engine/render/shapes.h"
#include "engine/scene/motion_guides.h"

namespace sinew {

/// The colour of an onion skin, in sRGB with alpha: cool in the past, warm in the future, and fainter the
/// further away. The uncompressed present is green.
glm::vec4 onion_color(int offset);

/// `thickness` is that of the thickest bone, in metres.
void add_joint_trail(const MotionGuides& guides, float thickness, ShapeBatch& shapes);
void add_root_trail(const MotionGuides& guides, const Ground& ground, float thickness, ShapeBatch& shapes);
/// Draws the onion skins as bones, for a character without a mesh.
void add_onion_bones(const Skeleton& skeleton, const MotionGuides& guides, float thickness,
                     ShapeBatch& shapes);

}  // namespace sinew
