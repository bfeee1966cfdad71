#pragma once

#include <span>

#include "engine/asset/skeleton.h"
#include "engine/math/rotation.h"

namespace sinew {

/// What the solvers work on: a pose in model space, beside the skeleton's bind pose.
///
/// They only ever turn a joint, with all that hangs from it, rigidly about its own position. So bone lengths
/// never change, even under a parent with non-uniform or negative scale, where no local rotation could
/// promise that.
struct RigPose {
    const Skeleton& skeleton;
    std::span<const glm::mat4> bind;
    std::span<glm::mat4> model_from_joint;

    [[nodiscard]] glm::vec3 position(std::uint32_t joint) const {
        return position_of(model_from_joint[joint]);
    }
    [[nodiscard]] glm::quat rotation(std::uint32_t joint) const {
        return to_transform(model_from_joint[joint]).rotation;
    }
    /// How the joint has turned since the bind pose; no turn for `kNoJoint`.
    [[nodiscard]] glm::quat turn_since_bind(std::int32_t joint) const;
    /// The rotation that the joint would have if it sat on its parent as in the bind pose.
    [[nodiscard]] glm::quat neutral_rotation(std::uint32_t joint) const;

    void turn(std::uint32_t top, const glm::quat& by) const;
    /// Turns the joint's axes, and leaves the joints below it.
    void turn_alone(std::uint32_t joint, const glm::quat& by) const;
};

/// A fraction of a rotation, along the shorter arc.
inline glm::quat share_of(const glm::quat& rotation, float share) {
    return share == 1.0F ? rotation : exp_of(share * log_of(aligned_with(rotation, kNoRotation)));
}

/// The part of `vector` at right angles to a unit `axis`.
inline glm::vec3 across(const glm::vec3& vector, const glm::vec3& axis) {
    return vector - axis * glm::dot(vector, axis);
}

/// The angle, from -pi to pi, that a rotation turns about a unit axis.
float twist_about(const glm::quat& rotation, const glm::vec3& axis);

}  // namespace sinew
