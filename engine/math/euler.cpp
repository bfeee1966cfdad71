#include "engine/math/euler.h"

#include <cmath>

namespace sinew {

glm::dquat turn_about_axis(int axis, double degrees) {
    if (degrees == 0.0) {
        return {1.0, 0.0, 0.0, 0.0};
    }
    const double half = glm::radians(degrees) / 2;
    glm::dvec3 imaginary(0.0);
    imaginary[axis] = std::sin(half);
    return {std::cos(half), imaginary};
}

glm::dquat from_euler(const glm::dvec3& degrees, const RotationOrder& order) {
    const auto [first, second, third] = order;
    return turn_about_axis(third, degrees[third]) * turn_about_axis(second, degrees[second]) *
           turn_about_axis(first, degrees[first]);
}

glm::dvec3 to_euler(const glm::dquat& rotation, const RotationOrder& order) {
    const auto [i, j, k] = order;
    const double parity = (i + 1) % 3 == j ? 1.0 : -1.0;
    const glm::dmat3 m = glm::mat3_cast(rotation);
    const double middle_cosine = std::hypot(m[i][i], m[i][j]);
    glm::dvec3 radians(0.0);
    radians[j] = std::atan2(-parity * m[i][k], middle_cosine);
    if (middle_cosine > 1e-6) {
        radians[i] = std::atan2(parity * m[j][k], m[k][k]);
        radians[k] = std::atan2(parity * m[i][j], m[i][i]);
    } else {  // Gimbal lock: the first and last axes coincide, and the first takes the whole turn.
        radians[i] = std::atan2(-parity * m[k][j], m[j][j]);
    }
    return glm::degrees(radians);
}

glm::dvec3 to_euler_near(const glm::dquat& rotation, const RotationOrder& order, const glm::dvec3& guess) {
    const auto unwrapped = [&](const glm::dvec3& degrees) {
        return degrees + 360.0 * glm::round((guess - degrees) / 360.0);
    };
    glm::dvec3 principal = to_euler(rotation, order);
    // In gimbal lock only the sum or the difference of the outer angles is known, so the last stays as it
    // was.
    if (const auto [i, j, k] = order; std::cos(glm::radians(principal[j])) < 5e-5) {
        const glm::dquat first =
            glm::conjugate(turn_about_axis(k, guess[k]) * turn_about_axis(j, principal[j])) * rotation;
        principal[i] = glm::degrees(2 * std::atan2(glm::dvec3(first.x, first.y, first.z)[i], first.w));
        principal[k] = guess[k];
    }
    glm::dvec3 other = principal + 180.0;
    other[order[1]] = 180.0 - principal[order[1]];
    const glm::dvec3 first = unwrapped(principal);
    const glm::dvec3 second = unwrapped(other);
    return glm::distance(first, guess) <= glm::distance(second, guess) ? first : second;
}

}  // namespace sinew
