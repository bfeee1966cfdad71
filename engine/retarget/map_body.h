#pragma once

#include "engine/retarget/body_parts.h"
#include "engine/retarget/retargeting.h"
#include "engine/retarget/rig_shape.h"

namespace sinew {

/// What `by_hand` says, and for its other slots what names and structure give.
BodyMap map_body(const RigShape& shape, const RigMap& by_hand);

/// As `map_body`, starting from the limbs that `map` holds.
BodyMap complete_map(const RigShape& shape, BodyMap map, const RigMap& by_hand);

/// Puts the joints that `by_hand` names in their slots.
void apply_by_hand(const Skeleton& skeleton, const RigMap& by_hand, BodyMap& map);

/// The empty slots without which nothing can be retargeted. An arm may be left out by hand.
std::vector<std::string> missing_slots(const BodyMap& map, const RigMap& by_hand);

/// The joints that the map names and the skeleton lacks.
std::vector<std::string> unknown_joints(const RigMap& map, const Skeleton& skeleton);

/// The index of the map that fits best, if the skeleton has most of the joints of any.
std::optional<std::size_t> find_map_for(const Skeleton& skeleton, const std::vector<RigMap>& maps);

}  // namespace sinew
