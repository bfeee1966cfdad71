#pragma once

#include "engine/compress/charting.h"

namespace sinew {

/// Stores a track that has no jumps as waves, each block in as few bits as it can find.
std::optional<Fit> fit_waves(const TrackGoal& goal, const ChartedTrack& charted);

}  // namespace sinew
