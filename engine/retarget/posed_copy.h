#pragma once

#include "engine/retarget/retarget_clip.h"
#include "engine/retarget/rig_copy.h"

namespace sinew {

/// A copy whose joints stand elsewhere, because the file of clips was saved in the middle of a motion. Joints
/// are paired by the lengths of their bones, from the hips down. Only the roll of a bone with one child
/// cannot be told from those, and is taken from the reference poses.
std::optional<RigCopy> find_posed_copy(const RiggedBody& source, const RiggedBody& target);

}  // namespace sinew
