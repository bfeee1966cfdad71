#pragma once

#include "engine/asset/character.h"

namespace sinew {

/// The same clip with ordinary tracks, for code that rewrites them. They have a key at every frame and at
/// every jump. Throws `Failure` if that would be too many.
Clip unpacked(const Character& character, Clip clip);

/// For each joint, whether its own transform changes during the clip, compressed or not.
std::vector<bool> moving_joints(const Character& character, const Clip& clip);

}  // namespace sinew
