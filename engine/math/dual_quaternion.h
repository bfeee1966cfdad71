#pragma once

#include <glm/gtc/quaternion.hpp>

namespace sinew {

/// A rotation followed by a translation. A weighted sum of these, normalized, is still rigid, which is why
/// dual quaternion skinning keeps volume where a sum of matrices collapses.
struct DualQuaternion {
    glm::quat real{1.0F, 0.0F, 0.0F, 0.0F};  ///< The rotation.
    glm::quat dual{0.0F, 0.0F, 0.0F, 0.0F};  ///< Half the translation, times the rotation.
};

inline DualQuaternion to_dual_quaternion(const glm::quat& rotation, const glm::vec3& translation) {
    return {rotation, glm::quat(0.0F, 0.5F * translation) * rotation};
}

inline DualQuaternion normalize(const DualQuaternion& dq) {
    const float scale = 1.0F / glm::length(dq.real);
    return {dq.real * scale, dq.dual * scale};
}

/// `dq` must be normalized.
inline glm::vec3 translation_of(const DualQuaternion& dq) {
    const glm::quat half = dq.dual * glm::conjugate(dq.real);
    return 2.0F * glm::vec3(half.x, half.y, half.z);
}

}  // namespace sinew
