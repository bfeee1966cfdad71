#pragma once

#include "engine/compress/charting.h"

namespace sinew {

/// Fits the samples inside a block of `fit`, whose ends are set, in as few bits as it can find, and returns
/// the corrections that those between frames need. It sets the block's coefficients and values, and nothing
/// else, so that blocks can be fitted at the same time.
std::optional<std::vector<Correction>> fit_block(const TrackGoal& goal, const ChartedTrack& charted,
                                                 std::uint32_t block, Fit& fit);

}  // namespace sinew
