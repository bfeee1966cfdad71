#pragma once

#include "engine/asset/character.h"
#include "tests/support/expect.h"

namespace sinew::test {

/// A skeleton of any shape, with several roots at times. With `is_scaled`, some joints are stretched or
/// mirrored.
Character random_rig(Dice& dice, int joints, bool is_scaled);

/// Adds a clip whose tracks have every interpolation, keys at unrelated times, and jumps.
void add_random_clip(Dice& dice, Character& character, double duration, int most_keys);

/// Adds a clip like motion capture: a key at every frame, on a few slow waves and some noise. It loops. The
/// roots slide too, and joints with a scale change it.
void add_captured_clip(Dice& dice, Character& character, int spans, float noise);

/// Adds a key to a linear track, between two that it has, and turns it from where the track was.
void add_kink(Track<glm::quat>& track, double time, const glm::quat& turn);

}  // namespace sinew::test
