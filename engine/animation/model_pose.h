#pragma once

#include "engine/animation/pose.h"

namespace sinew {

/// A pose in model space. After its first use, filling it allocates nothing.
struct ModelPose {
    /// What a child needs of its parent when it does not inherit scale in full.
    struct ScaleParts {
        glm::mat4 unscaled;   ///< `model_from_joint` before the joint's scale is applied.
        glm::vec3 inherited;  ///< The part of that scale which came from above.
        glm::vec3 scale;
    };

    AlignedVector<glm::mat4> model_from_joint;
    std::vector<ScaleParts> scale_parts;  ///< Working space, used only by rigs that need it.
};

/// Walks the hierarchy. Scale inheritance is applied here, after any blending, so blends stay right under it.
void local_to_model(const Skeleton& skeleton, const Pose& local_pose, ModelPose& model_pose);

/// The skeleton as its skins were bound. Where meshes disagree, the one with the most vertices decides, and a
/// joint that no skin uses keeps its rest transform.
std::vector<glm::mat4> bind_pose(const Character& character);

}  // namespace sinew
