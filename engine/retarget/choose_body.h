#pragma once

#include "engine/retarget/body_parts.h"
#include "engine/retarget/retargeting.h"
#include "engine/retarget/rig_shape.h"

namespace sinew {

/// A map, and the tree that it holds for.
struct MappedBody {
    RigShape shape;
    BodyMap map;
    std::string doubt;  ///< See `BodyRig::doubt`.
};

/// The map that the file gives, if it is a VRM. Otherwise the one that is found in the file's own tree,
/// unless that of the skin's tree moves more of the skin. `by_hand` overrides each of them.
MappedBody choose_body(const Character& character, const RigMap& by_hand);

}  // namespace sinew
