#pragma once

#include "engine/retarget/body_rig.h"

namespace sinew {

/// "Left upper arm".
std::string slot_title(int slot);

/// The generic humanoid from the front, with a dot for each slot: filled where it has a joint, and red where
/// it needs one. Returns the slot that was clicked.
std::optional<int> draw_body_diagram(const BodyRig& rig, const Skeleton& skeleton, int selected);

}  // namespace sinew
