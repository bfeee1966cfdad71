#pragma once

#include "engine/scene/evaluate.h"

namespace sinew {

/// How far along the ground the character of an evaluated frame is from where it was saved. It goes by the
/// root or by the joint that carries the character, so a clip that plays in place has none.
glm::vec3 travel_of(const Scene& scene, Frame& frame);

}  // namespace sinew
