#pragma once

#include <span>

#include <glm/vec2.hpp>

namespace sinew {

/// Computes the blend weights of the samples at `places`, for the point `at`. They sum to 1, change
/// continuously, give a sample all the weight at its own place, and do not depend on the order of the
/// samples.
///
/// This is Johansen's gradient band interpolation: a sample's weight falls from 1 to 0 on the way to each
/// other sample, and the least of those is taken. Along a line it interpolates the two neighbours linearly.
void weigh_blend_space(std::span<const glm::vec2> places, glm::vec2 at, std::span<float> weights);

}  // namespace sinew
