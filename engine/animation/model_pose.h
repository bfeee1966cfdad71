#pragma once

#include <memory>

#include "engine/animation/pose.h"

namespace sinew {

struct JointLink {
    std::uint32_t joint;
    std::uint32_t parent;
};

/// The order in which the joints of a hierarchy are multiplied, and memory for their local matrices.
struct HierarchyWalk {
    /// Offsets in floats: among the model-space matrices, and into `local_rows`. A root is its own parent.
    struct Step {
        std::uint32_t joint;
        std::uint32_t parent;
        std::uint32_t rows;
    };

    HierarchyWalk() = default;
    /// A parent's link comes before those of its children.
    HierarchyWalk(std::span<const JointLink> links, std::size_t joint_count);

    /// Where the first row of a joint's matrix lies, with the others 8 and 16 floats on. That is where
    /// transposing eight joints in fours leaves it.
    static std::uint32_t rows_of(std::uint32_t joint) {
        return joint / 8 * 96 + joint % 4 * 24 + (joint & 4U);
    }

    std::vector<Step> steps;  ///< The roots come first.
    std::size_t root_count = 0;
    AlignedVector<float> local_rows;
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
    HierarchyWalk walk;
    std::shared_ptr<const void>
        owner;  ///< Of that skeleton, if it is known to have one that never changes it.
};

/// Walks the hierarchy. Scale inheritance is applied here, after any blending, so blends stay right under it.
void local_to_model(const Skeleton& skeleton, const Pose& local_pose, ModelPose& model_pose);

/// The same, for a `model_pose` that was last filled for this skeleton. It saves checking that.
void local_to_model_again(const Skeleton& skeleton, const Pose& local_pose, ModelPose& model_pose);

/// Whether each joint's matrix is its parent's times its own, as it is unless a joint is scaled whose child
/// does not inherit that in full. `model_pose` has been filled for the same skeleton.
bool inherits_plainly(const ModelPose& model_pose, const Pose& local_pose);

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
