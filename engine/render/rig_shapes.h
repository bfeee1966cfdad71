#pragma once

#include "engine/render/shapes.h"
#include "engine/scene/evaluate.h"

namespace sinew {

/// The cone of each limited joint's swing, and the fan of its hinge or twist. `thickness` is that of the
/// thickest bone.
void add_limits(const Scene& scene, const Frame& frame, float thickness, ShapeBatch& shapes);

/// The boxes that picking tests first.
void add_joint_boxes(const Scene& scene, const Frame& frame, float thickness, ShapeBatch& shapes);

}  // namespace sinew
