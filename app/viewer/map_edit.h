#pragma once

#include "engine/retarget/body_rig.h"

// The edits that the Retarget panel makes to a scene's maps.
namespace sinew {

/// Says by name what was found for each slot, so that the map tells which rig it is for.
void spell_out(const BodyRig& rig, const Skeleton& skeleton, RigMap& map);

/// The one among `settings.sources` for this skeleton, which is made if there is none.
RigMap& source_map(const BodyRig& rig, const Skeleton& skeleton, Retargeting& settings);

/// The joint leaves any other slot that it had. An empty name empties the slot.
void assign_joint(int slot, const std::string& joint, RigMap& map);

}  // namespace sinew
