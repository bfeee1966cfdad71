#pragma once

#include "engine/animation/pose.h"

namespace sinew {

struct JointLink {
    std::uint32_t joint;
    std::uint32_t parent;
};

/// A joint in model space, with its scale kept apart from its frame. So a child can leave the scale out
/// without dividing by it, and zero is as good as any. The default is the space that a root hangs in.
struct ScaleParts {
    glm::mat4 unscaled{1.0F};
    glm::vec3 inherited{1.0F};  ///< The part of `scale` which came from above.
    glm::vec3 scale{1.0F};

    [[nodiscard]] glm::mat4 matrix() const {
        return {unscaled[0] * scale.x, unscaled[1] * scale.y, unscaled[2] * scale.z, unscaled[3]};
    }
};

/// Computes a child's model-space transform from its parent's.
ScaleParts place_below(const ScaleParts& parent, ScaleInheritance mode, const Transform& local);

/// A pose in model space. After its first use, filling it allocates nothing.
struct ModelPose {
    AlignedVector<glm::mat4> model_from_joint;

    // Scratch memory, and the skeleton that it was made for.
    std::vector<ScaleParts> scale_parts;
    std::vector<JointLink> links;
    std::vector<std::uint32_t> withheld;  ///< The joints whose scale a child does not inherit in full.
    std::vector<std::int32_t> parents;
    std::vector<ScaleInheritance> modes;
};

/// Walks the hierarchy. Scale inheritance is applied here, after any blending, so blends stay right under it.
void local_to_model(const Skeleton& skeleton, const Pose& local_pose, ModelPose& model_pose);

/// The rest pose, which the file was saved in, in model space.
std::vector<glm::mat4> saved_pose(const Character& character);

/// Where a joint is when it sits on its parent, which has moved to its place in `model`, as it does in
/// `saved`.
glm::mat4 at_rest_on_parent(const Skeleton& skeleton, std::span<const glm::mat4> saved,
                            std::span<const glm::mat4> model, std::size_t joint);

/// The bind pose in model space. Where meshes disagree, the one with the most vertices decides, and a joint
/// that no skin uses keeps its rest transform.
std::vector<glm::mat4> bind_pose(const Character& character);

}  // namespace sinew
