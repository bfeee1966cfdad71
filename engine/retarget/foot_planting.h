#pragma once

#include <span>
#include <vector>

#include <glm/gtc/quaternion.hpp>

#include "engine/retarget/foot_goals.h"

namespace sinew {

/// One leg in one frame, as the copied rotations leave it. Lengths are in lengths of the leg.
struct LegFrame {
    FootFrame foot;
    glm::vec3 pelvis;  ///< From between the thighs to this one.
    glm::vec3 thigh;
    glm::vec3 shin;
    glm::vec3 instep;  ///< From the ankle to the ball.
    glm::vec3 hinge;   ///< The axis about which the knee bends.
};
using Legs = std::array<LegFrame, 2>;

/// What to change in one frame. Turns are in model space.
struct Footing {
    struct Leg {
        glm::quat thigh, shin, foot;
    };

    glm::vec3 hips_move;
    glm::quat hips_turn;
    std::array<Leg, 2> legs;
};

/// IK of the hips and both legs, over all frames at once: the least and smoothest change that meets the
/// feet's goals. One leg solved alone would bend a straight knee by 20° to lift its foot by a centimetre;
/// here the hips give way instead. A clip that `loops` still does.
std::vector<Footing> plan_footing(std::span<const Legs> frames, double frame_time, bool loops);

}  // namespace sinew
