#pragma once

#include "engine/retarget/body_parts.h"
#include "engine/retarget/rig_shape.h"

namespace sinew {

/// The three main joints of each arm and leg: by their names, and else as pairs of chains that are alike.
/// The front legs of an animal on all fours are no arms.
BodyMap find_limbs(const RigShape& shape);

/// Whether it only spreads a twist, or is the second half of a bone that was split in two.
bool is_limb_helper(const RigShape& shape, std::int32_t joint);

}  // namespace sinew
