#pragma once

#include <span>

#include <glm/vec2.hpp>

namespace sinew {

/// The weights of examples that stand at `places`, for the point `at`. They sum to 1, change continuously,
/// give an example all the weight at its own place, and do not depend on the order of the examples.
///
/// This is Johansen's gradient band interpolation: an example's weight falls from 1 to 0 on the way to each
/// other example, and it keeps the least of those. Along a line it is the plain mix of the two neighbours.
void weigh_blend_space(std::span<const glm::vec2> places, glm::vec2 at, std::span<float> weights);

}  // namespace sinew
