#pragma once

#include "engine/ik/rig_pose.h"

namespace sinew {

/// How far a joint may turn from its bind pose. Angles are in degrees.
struct JointLimit {
    std::string joint;
    bool is_hinge = false;
    glm::vec3 hinge_axis{1, 0, 0};  ///< In the joint's own space.
    float swing = 180.0F;   ///< The half-angle of the cone that its bone stays in, unless it is a hinge.
    float least = -180.0F;  ///< About the hinge, or else the twist about the bone.
    float most = 180.0F;
    float stiffness = 0.0F;  ///< From 0, which moves freely, to 1, which keeps the animation.

    bool operator==(const JointLimit&) const = default;
};

/// The allowed turn that is nearest to `turn`. Both are from the bind pose, in the joint's own space, as is
/// the unit `bone`.
glm::quat apply_limit(const JointLimit& limit, const glm::vec3& bone, const glm::quat& turn);

}  // namespace sinew
