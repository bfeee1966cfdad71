#pragma once

#include "engine/retarget/body_rig.h"

namespace sinew {

/// Sets the rig's `found_reference`, `facing` and `ankle_heights`. Two rigs in their reference poses count as
/// posed alike, so all that differs between their bind poses is taken out here.
void find_reference_pose(const Character& character, const RigShape& shape, BodyRig& rig);

}  // namespace sinew
