#pragma once

#include "engine/render/shapes.h"
#include "engine/scene/evaluate.h"

namespace sinew {

/// The path of `spoke` as it turns about `axis` between two angles in degrees, with a few lines back to
/// `centre`.
void add_fan(const glm::vec3& centre, const glm::vec3& axis, const glm::vec3& spoke, glm::vec2 degrees,
             float radius, const glm::vec4& color, ShapeBatch& shapes);

/// The cone of each limited joint's swing, and the fan of its hinge or twist. `thickness` is that of the
/// thickest bone.
void add_limits(const Scene& scene, const Frame& frame, float thickness, ShapeBatch& shapes);

}  // namespace sinew
