#pragma once

#include <array>

#include <glm/gtc/quaternion.hpp>

namespace sinew {

/// The axes in the order in which they turn a point: {0, 1, 2} is X first, then Y, then Z.
using RotationOrder = std::array<int, 3>;
constexpr RotationOrder kOrderXyz = {0, 1, 2};

glm::dquat turn_about_axis(int axis, double degrees);

/// `degrees` holds the angles about X, Y and Z, whatever the order.
glm::dquat from_euler(const glm::dvec3& degrees, const RotationOrder& order);

/// The angles in degrees, with the middle one between -90 and 90.
glm::dvec3 to_euler(const glm::dquat& rotation, const RotationOrder& order);

/// Of all the angles that give this rotation, those nearest to `guess`. So a curve of them has no jumps.
glm::dvec3 to_euler_near(const glm::dquat& rotation, const RotationOrder& order, const glm::dvec3& guess);

}  // namespace sinew
