#pragma once

#include <array>

#include <glm/vec3.hpp>

// What the source's foot asks of the target's, which may be much larger or smaller for its leg.
namespace sinew {

/// The ankle and the ball of a foot. Y is each point's height over where it is when the foot is flat on the
/// ground.
using Sole = std::array<glm::vec3, 2>;

/// One foot in one frame, in the target's space and in lengths of its leg.
struct FootFrame {
    Sole source;
    Sole copied;  ///< The target's, as the copied rotations leave it.
};

/// The goal of the ankle or the ball. A "grip" is a contact weight, from 0 in the air to 1 on the ground.
struct PointGoal {
    float height = 0.0F;
    float height_grip = 0.0F;
    glm::vec3 step{
        0.0F};            ///< Along the ground since the frame before, beyond what the copied rotations give.
    float stride = 0.0F;  ///< The length of the whole step.
    float step_grip = 0.0F;
};

/// The point that the foot pivots on moves as the source's does, whether that is not at all or with the
/// ground of a clip that plays in place. The other moves about it no further than in either foot.
std::array<PointGoal, 2> foot_goals(const FootFrame& before, const FootFrame& now);

}  // namespace sinew
