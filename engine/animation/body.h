#pragma once

#include "engine/animation/model_pose.h"

namespace sinew {

/// The parts of a skeleton that locomotion is about, found from its shape and never from names.
struct Body {
    std::vector<std::uint32_t> trunk;  ///< The joints from which most of the bones hang, topmost first.
    std::vector<std::uint32_t> feet;   ///< The lowest bones of two limbs, the one toward +X first; or none.
    std::vector<glm::vec3> home;       ///< Each joint's position in the rest pose.
    float size = 1.0F;                 ///< The diagonal of the box around the bones, in metres.
};

Body find_body(const Character& character);

/// Motion beyond this fraction of a body's size counts as root motion, and less as sway.
constexpr float kTravelShare = 0.2F;

inline glm::vec3 along_ground(const glm::vec3& offset) {
    return {offset.x, 0.0F, offset.z};
}

}  // namespace sinew
