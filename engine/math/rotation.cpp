#include "engine/math/rotation.h"

#include <cmath>

#include "engine/math/transform.h"

namespace sinew {

float angle_between(const glm::quat& a, const glm::quat& b) {
    const glm::quat turn = glm::conjugate(a) * b;
    return 2.0F * std::atan2(glm::length(glm::vec3(turn.x, turn.y, turn.z)), std::abs(turn.w));
}

glm::quat rotation_between(const glm::vec3& from, const glm::vec3& to) {
    const float cosine = glm::dot(from, to);
    if (cosine < -0.999999F) {
        return {0.0F, any_perpendicular(from)};
    }
    return glm::normalize(glm::quat(1.0F + cosine, glm::cross(from, to)));
}

}  // namespace sinew
