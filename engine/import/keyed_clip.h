#pragma once

#include "engine/asset/character.h"

namespace sinew {

/// Adds a clip of a format that stores only keyframes. Time runs from the earliest to the last, constant
/// tracks shrink to one keyframe, and the key marks are filled in unless it has them. When `clip.fps` is 0,
/// the rate is worked out from the keyframes. Those whose time is out of order or not a number are dropped,
/// with a warning.
void add_keyed_clip(Clip clip, Character& character);

/// The times at which any of the tracks has a key, in order.
std::vector<double> key_times_of(const std::vector<const Track<float>*>& tracks);

void warn_of_bad_keys(const std::string& take, Character& character);

/// Gives a joint one key for each of `poses`, `frame_time` seconds apart.
void add_frames(std::uint32_t joint, const std::vector<Transform>& poses, double frame_time, Clip& clip);

}  // namespace sinew
