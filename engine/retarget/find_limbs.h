#pragma once

#include "engine/retarget/body_parts.h"
#include "engine/retarget/rig_shape.h"

namespace sinew {

/// The three main joints of each arm and leg: by their names, and else as pairs of chains that are alike.
/// Only those are kept that a humanoid could have: see verify_limbs.h.
BodyMap find_limbs(const RigShape& shape);

/// As above. If limbs were found and then not trusted, or are a guess among several, `doubt` says why.
BodyMap find_limbs(const RigShape& shape, std::string& doubt);

/// Whether it is a twist joint, or the second half of a bone that was split in two.
bool is_limb_helper(const RigShape& shape, std::int32_t joint);

}  // namespace sinew
