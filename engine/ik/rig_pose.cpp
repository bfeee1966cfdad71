#include "engine/ik/rig_pose.h"

#include <cmath>

namespace sinew {
namespace {

void turn_about(glm::mat4& matrix, const glm::mat3& by, const glm::vec3& pivot) {
    matrix = {glm::vec4(by * glm::vec3(matrix[0]), 0), glm::vec4(by * glm::vec3(matrix[1]), 0),
              glm::vec4(by * glm::vec3(matrix[2]), 0),
              glm::vec4(pivot + by * (position_of(matrix) - pivot), 1)};
}

}  // namespace

glm::quat RigPose::turn_since_bind(std::int32_t joint) const {
    return joint == kNoJoint ? kNoRotation
                             : rotation(joint) * glm::conjugate(to_transform(bind[joint]).rotation);
}

glm::quat RigPose::neutral_rotation(std::uint32_t joint) const {
    return turn_since_bind(skeleton.parents[joint]) * to_transform(bind[joint]).rotation;
}

void RigPose::turn(std::uint32_t top, const glm::quat& by) const {
    const glm::mat3 matrix = glm::mat3_cast(glm::normalize(by));
    const glm::vec3 pivot = position(top);
    // A joint is below `top` exactly when its parent is, and that is nearly always the joint before it.
    bool last_is_below = false;
    for (auto joint = static_cast<std::int32_t>(top); joint < std::ssize(skeleton); ++joint) {
        const std::int32_t parent = skeleton.parents[joint];
        last_is_below = joint == static_cast<std::int32_t>(top) ||
                        (parent == joint - 1 ? last_is_below : hangs_from(skeleton, parent, top));
        if (last_is_below) {
            turn_about(model_from_joint[joint], matrix, pivot);
        }
    }
}

void RigPose::turn_alone(std::uint32_t joint, const glm::quat& by) const {
    turn_about(model_from_joint[joint], glm::mat3_cast(by), position(joint));
}

float twist_about(const glm::quat& rotation, const glm::vec3& axis) {
    const glm::quat q = aligned_with(rotation, kNoRotation);
    return 2 * std::atan2(glm::dot(glm::vec3(q.x, q.y, q.z), axis), q.w);
}

}  // namespace sinew
