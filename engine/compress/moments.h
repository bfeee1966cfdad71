#pragma once

#include "engine/compress/track_goal.h"

// When the error bound must hold, and at what times a clip is fitted so that it does.
namespace sinew {

/// The times of the source's keys that lie between its frames, in order. These are the artist's keys, or with
/// `takes_all` also those that its tracks have gained to follow the artist's curves.
std::vector<double> keys_between_frames(const Clip& clip, bool takes_all);

/// The clip's frames and these times, in order.
std::vector<double> frames_and(const Clip& clip, std::span<const double> times);

/// The grids that are worth storing the clip on: its own frames, and if there is one, an even grid that has
/// all of `keys`, when they are many. A bound between frames also tries twice the rate.
std::vector<FrameGrid> grids_for(const Clip& clip, std::span<const double> keys, bool between_frames);

/// The frames of the grid, and a tick for each of `times` that lies between them. `times` are in order. With
/// `guards_all`, each of those has the tick before it too.
std::vector<Moment> moments_on(const FrameGrid& grid, std::span<const double> times, bool guards_all = false);

}  // namespace sinew
