#pragma once

#include "engine/asset/character.h"

namespace sinew {

/// Decompresses a clip into ordinary tracks, for code that rewrites them. They have a keyframe at every frame
/// and at every discontinuity and correction. Throws `Failure` if that would be too many.
Clip unpacked(const Character& character, Clip clip);

/// For each joint, whether its own transform changes during the clip, compressed or not.
std::vector<bool> moving_joints(const Character& character, const Clip& clip);

}  // namespace sinew
