#include "engine/physics/swing_limit.h"

#include <algorithm>
#include <cmath>

namespace sinew {

SwingRange::SwingRange(const SwingLimit& limit)
    : neutral(glm::radians(limit.neutral)),
      axis(normalize_or(limit.axis, {0, 1, 0})),
      swing(glm::radians(limit.swing)),
      least(glm::radians(std::min(limit.least, limit.most))),
      most(glm::radians(std::max(limit.least, limit.most))) {}

float SwingRange::swing_of(const glm::quat& turn) const {
    const glm::vec3 middle = neutral * axis;
    const glm::vec3 own = turn * axis;
    return std::atan2(glm::length(glm::cross(middle, own)), glm::dot(middle, own));
}

float SwingRange::twist_of(const glm::quat& turn) const {
    const float middle = (least + most) / 2;
    return middle +
           std::remainder(twist_about(glm::conjugate(neutral) * turn, axis) - middle, glm::two_pi<float>());
}

float SwingRange::excess_of(const glm::quat& turn) const {
    const float twist = twist_of(turn);
    return std::max({swing_of(turn) - swing, least - twist, twist - most, 0.0F});
}

void SwingRange::widen_to(const glm::quat& turn) {
    const float twist = twist_of(turn);
    swing = std::max(swing, swing_of(turn));
    least = std::min(least, twist);
    most = std::max(most, twist);
}

}  // namespace sinew
