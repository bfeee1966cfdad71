#pragma once

#include "engine/ik/rig_pose.h"
#include "engine/physics/physics.h"

namespace sinew {

/// A `SwingLimit` in radians. Turns are of a body on its parent, since the bind pose and along the world's
/// axes in that pose.
struct SwingRange {
    SwingRange() = default;
    explicit SwingRange(const SwingLimit& limit);

    glm::quat neutral = kNoRotation;
    glm::vec3 axis{0, 1, 0};
    float swing = 0.0F;
    float least = 0.0F;
    float most = 0.0F;

    [[nodiscard]] float swing_of(const glm::quat& turn) const;
    /// Counted the way round that is nearer to the range.
    [[nodiscard]] float twist_of(const glm::quat& turn) const;
    /// The angle by which a turn is beyond it, or 0.
    [[nodiscard]] float excess_of(const glm::quat& turn) const;
    void widen_to(const glm::quat& turn);
};

}  // namespace sinew
