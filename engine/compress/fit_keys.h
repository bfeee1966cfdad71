#pragma once

#include "engine/compress/track_goal.h"

namespace sinew {

/// Finds few keys for a header that has its coding, precision and ladders. `points` has one for each sample.
/// Without `removes_keys`, every sample is one. It gives up on what would take `most_bits` or more.
std::optional<Fit> fit_keys(const TrackGoal& goal, const TrackHeader& header,
                            std::span<const glm::vec4> points, bool removes_keys, std::size_t most_bits);

}  // namespace sinew
