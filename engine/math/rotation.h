#pragma once

#include <glm/gtc/quaternion.hpp>

namespace sinew {

/// `q` or `-q`, whichever is in the hemisphere of `reference`. Both are the same rotation.
inline glm::quat aligned_with(const glm::quat& q, const glm::quat& reference) {
    return glm::dot(q, reference) < 0.0F ? -q : q;
}

/// Normalized linear interpolation along the shorter arc. It is slightly fast in the middle.
inline glm::quat nlerp(const glm::quat& from, const glm::quat& to, float t) {
    return glm::normalize(from * (1.0F - t) + aligned_with(to, from) * t);
}

constexpr float kCosineOfHalfTenDegrees = 0.99619470F;

/// Along the shorter arc at constant speed, to within 0.003°: nlerp up to 10° apart, slerp beyond.
inline glm::quat interpolate_rotation(const glm::quat& from, const glm::quat& to, float t) {
    return glm::abs(glm::dot(from, to)) > kCosineOfHalfTenDegrees ? nlerp(from, to, t)
                                                                  : glm::slerp(from, to, t);
}

/// The angle in radians, 0 to pi, that turns one rotation into the other. Accurate for tiny angles too.
float angle_between(const glm::quat& a, const glm::quat& b);

/// The quaternion logarithm: the axis times half the angle. `q` and `-q` give the two ways round.
glm::vec3 log_of(const glm::quat& q);
glm::quat exp_of(const glm::vec3& half_turn);

/// The smallest rotation that turns one unit vector into another.
glm::quat rotation_between(const glm::vec3& from, const glm::vec3& to);

}  // namespace sinew
