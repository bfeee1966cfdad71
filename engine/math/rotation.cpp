#include "engine/math/rotation.h"

#include <cmath>

#include "engine/math/transform.h"

namespace sinew {

float angle_between(const glm::quat& a, const glm::quat& b) {
    const glm::quat turn = glm::conjugate(a) * b;
    return 2.0F * std::atan2(glm::length(glm::vec3(turn.x, turn.y, turn.z)), std::abs(turn.w));
}

glm::vec3 log_of(const glm::quat& q) {
    const glm::vec3 imaginary(q.x, q.y, q.z);
    const float sine = glm::length(imaginary);
    return sine > 1e-12F ? imaginary * (std::atan2(sine, q.w) / sine) : glm::vec3(0.0F);
}

glm::quat exp_of(const glm::vec3& half_turn) {
    const float angle = glm::length(half_turn);
    return {std::cos(angle), angle > 1e-12F ? half_turn * (std::sin(angle) / angle) : half_turn};
}

glm::quat rotation_between(const glm::vec3& from, const glm::vec3& to) {
    const float cosine = glm::dot(from, to);
    if (cosine < -0.999999F) {
        return {0.0F, any_perpendicular(from)};
    }
    return glm::normalize(glm::quat(1.0F + cosine, glm::cross(from, to)));
}

}  // namespace sinew
