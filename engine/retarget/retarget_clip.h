#pragma once

#include "engine/retarget/body_rig.h"

namespace sinew {

/// A character, as a humanoid.
struct RiggedBody {
    const Character& character;
    const BodyRig& rig;
};

/// Replaces the joint tracks of `onto`, a clip of the target, with the motion of the source's `clip`. Both
/// rigs are complete. Throws `Failure` if that is too long.
void retarget_clip(const RiggedBody& source, const Clip& clip, const RiggedBody& target, bool plants_feet,
                   Clip& onto);

}  // namespace sinew
