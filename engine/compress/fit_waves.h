#pragma once

#include "engine/compress/charting.h"

namespace sinew {

/// Codes a track without discontinuities by the DST, each block in as few bits as it can find.
std::optional<Fit> fit_waves(const TrackGoal& goal, const ChartedTrack& charted);

}  // namespace sinew
