#pragma once

#include "engine/retarget/body_rig.h"

namespace sinew {

/// For each joint, whether its offset from its parent is the length of a bone. It is not for roots, for hips,
/// for parts that hang loose from the body, and for helpers that move no skin: those travel.
std::vector<bool> find_fixed_offsets(const Character& character, const BodyRig& rig);

/// Takes the translation tracks of those joints off the clip. Throws `Failure` if it is compressed and too
/// long to unpack.
void keep_skeleton_offsets(const Character& character, const std::vector<bool>& is_fixed, Clip& clip);

}  // namespace sinew
