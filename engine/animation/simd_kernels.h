#pragma once

#include "engine/animation/blend.h"
#include "engine/animation/model_pose.h"

// The inner loops of blending and of the hierarchy, which work on up to sixteen joints at once.
namespace sinew {

/// The SIMD kernels of `blend_poses` and `apply_override`, which use nlerp.
void nlerp_joints(std::span<const WeightedPose> inputs, const Pose& rest, Pose& result);
void nlerp_joints_toward(const WeightedPose& layer, Pose& pose);

/// Each joint's matrix is its parent's times its own.
void multiply_down(HierarchyWalk& walk, const Pose& local_pose, glm::mat4* model_from_joint);
/// The same, for a single use: it allocates.
void multiply_down(std::span<const JointLink> links, const Pose& local_pose, glm::mat4* model_from_joint);

}  // namespace sinew
