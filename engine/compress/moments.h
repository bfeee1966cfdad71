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

/// How a key between two ticks is stored. Each way is larger than the one before, and right for a steeper
/// curve.
enum class KeyCare : std::uint8_t {
    Plain,    ///< At the first, with the value that makes a straight line right at the key's own time.
    Guarded,  ///< The ticks on either side are fitted too, so that this value does harm only between them.
    Held,     ///< Both ticks have the key's own value.
};

/// The frames of the grid, and ticks for each of `times` that lies between them. `times` are in order. A key
/// that is near another is always guarded.
std::vector<Moment> moments_on(const FrameGrid& grid, std::span<const double> times,
                               KeyCare care = KeyCare::Plain);

}  // namespace sinew
