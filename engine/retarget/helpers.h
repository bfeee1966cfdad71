#pragma once

#include "engine/retarget/body_rig.h"

// Helpers are joints beside the body that stand for a part of it: Unreal's ik_foot_l, a control, or a
// weapon's joint under the root. Constraints made them follow it, and no file keeps those.
namespace sinew {

/// Makes the part that each helper stands on its carrier. The body's own joints must be linked.
void link_helpers(const Character& character, const RigShape& shape, BodyRig& rig);

/// Gives tracks to the helpers that a clip, which was bound by name or copied, knows nothing of. `is_given`
/// says which joints its file has. Throws `Failure` if the clip is too long.
void carry_helpers(const Character& character, const BodyRig& rig, const std::vector<bool>& is_given,
                   Clip& clip);

}  // namespace sinew
