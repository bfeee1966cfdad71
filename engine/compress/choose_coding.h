#pragma once

#include "engine/compress/options.h"
#include "engine/compress/track_goal.h"

namespace sinew {

/// One value for the whole clip, if any will do and the stages allow it.
std::optional<Fit> fit_constant(const TrackGoal& goal, const Stages& stages);

/// The smallest of all the ways that the stages allow. Where none keeps the tolerance, it is the aims
/// themselves.
Fit fit_smallest(const TrackGoal& goal, const Stages& stages);

}  // namespace sinew
