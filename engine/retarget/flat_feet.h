#pragma once

#include "engine/retarget/body_rig.h"

namespace sinew {

/// A foot as it lies on the ground.
struct FlatFoot {
    glm::vec3 foot_up{0.0F};  ///< The direction in the saved pose that then points up.
    glm::vec3 toes_up{0.0F};
    float ankle_height = 0.0F;
};
using FlatFeet = std::array<std::optional<FlatFoot>, 2>;

/// The mean over those frames of the character's clips in which heel and toes are lowest together. Nothing if
/// it has no clip that moves.
FlatFeet find_flat_feet(const Character& character, const BodyRig& rig);

}  // namespace sinew
