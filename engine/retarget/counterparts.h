#pragma once

#include "engine/retarget/retarget_clip.h"

namespace sinew {

/// For each joint of `target`, the joint of `source` that plays the same part, or `kNoJoint`. Humanoids are
/// paired by their slots, and other joints by their names or else by where they stand. The rigs need not be
/// complete.
std::vector<std::int32_t> find_counterparts(const RiggedBody& source, const RiggedBody& target);

/// Gives each joint of a baked clip the artist's keys of its counterpart in the clip that it was made from.
void carry_key_marks(const Clip& from, std::span<const std::int32_t> counterparts, Clip& onto);

}  // namespace sinew
