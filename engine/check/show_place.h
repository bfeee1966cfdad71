#pragma once

#include "engine/check/place.h"
#include "engine/scene/evaluate.h"

namespace sinew {

/// Where its vertices are in a frame: up to 3,000 of them, spread evenly.
std::vector<glm::vec3> points_of(const Place& place, const Scene& scene, const Frame& frame);

/// What a camera should frame to show it, with enough around it to tell where it is.
Bounds bounds_of(const Place& place, const Scene& scene, const Frame& frame);

}  // namespace sinew
