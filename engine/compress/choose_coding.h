#pragma once

#include "engine/compress/options.h"
#include "engine/compress/track_goal.h"

namespace sinew {

/// Fits one constant to the whole track, if one is within tolerance and the stages allow it.
std::optional<Fit> fit_constant(const TrackGoal& goal, const Stages& stages);

/// Returns the smallest coding that the stages allow. If none meets the tolerance, the target values are
/// stored as they are.
Fit fit_smallest(const TrackGoal& goal, const Stages& stages);

}  // namespace sinew
