#pragma once

#include "engine/compress/track_goal.h"

namespace sinew {

/// Keyframe reduction, for a header that has its coding, precision and quantizers. `points` has one entry for
/// each sample. Without `removes_keys`, every sample is a keyframe. It gives up at `most_bits` or more.
std::optional<Fit> fit_keys(const TrackGoal& goal, const TrackHeader& header,
                            std::span<const glm::vec4> points, bool removes_keys, std::size_t most_bits);

}  // namespace sinew
