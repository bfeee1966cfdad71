#include "engine/ik/joint_limit.h"

#include <algorithm>
#include <cmath>

namespace sinew {
namespace {

/// An angle beyond the range goes to the end that is nearer round the circle.
float clamp_angle(float angle, const JointLimit& limit) {
    const float middle = glm::radians(limit.least + limit.most) / 2;
    const float half = glm::radians(std::max(limit.most - limit.least, 0.0F)) / 2;
    return middle + std::clamp(std::remainder(angle - middle, glm::two_pi<float>()), -half, half);
}

}  // namespace

glm::quat apply_limit(const JointLimit& limit, const glm::vec3& bone, const glm::quat& turn) {
    if (limit.is_hinge) {
        const glm::vec3 axis = normalize_or(limit.hinge_axis, {1, 0, 0});
        return glm::angleAxis(clamp_angle(twist_about(turn, axis), limit), axis);
    }
    if (limit.swing >= 180.0F && limit.most - limit.least >= 360.0F) {
        return turn;
    }
    const float twist = twist_about(turn, bone);
    const glm::vec3 swing = log_of(aligned_with(turn * glm::angleAxis(-twist, bone), kNoRotation));
    const float most = glm::radians(limit.swing) / 2;
    return exp_of(glm::length(swing) > most ? swing * (most / glm::length(swing)) : swing) *
           glm::angleAxis(clamp_angle(twist, limit), bone);
}

}  // namespace sinew
