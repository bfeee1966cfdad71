#pragma once

#include "engine/retarget/foot_planting.h"

namespace sinew {

/// A `Footing` as numbers that can be added: the hips' move and turn, and for each leg the thigh's turn, the
/// knee's bend and the foot's turn. A turn is its axis times its angle.
using Correction = std::array<double, 20>;

/// For each side, of the ankle and the ball.
using FeetGoals = std::array<std::array<PointGoal, 2>, 2>;

Footing to_footing(const Legs& legs, const Correction& correction);

/// The corrections for a run of frames, by Gauss-Newton steps. The first stays at `start`, if that is given.
std::vector<Correction> solve_footing(std::span<const Legs> frames, std::span<const FeetGoals> goals,
                                      double frame_time, const Correction* start);

}  // namespace sinew
