#pragma once

#include <array>

#include "engine/animation/pose.h"

namespace sinew {

enum class RotationBlend : std::uint8_t {
    Nlerp,  ///< The normalized sum. Slightly fast half-way between rotations that are far apart.
    Slerp,  ///< At constant speed. Of more than two rotations it is their mean on the sphere.
    Log,    ///< The mean of their logarithms, measured from the rest pose.
};

/// The names of the methods in files and flags.
inline constexpr std::array<std::string_view, 3> kRotationBlendWords = {"nlerp", "slerp", "log"};

/// A blend mask: the weight of a pose at each joint, from 0 to 1. An empty mask takes the whole pose.
struct MaskWeights {
    std::vector<float> joints;
    std::vector<float> properties;

    [[nodiscard]] float of_joint(std::size_t joint) const { return joints.empty() ? 1.0F : joints[joint]; }
    [[nodiscard]] float of_property(std::size_t index) const {
        return joints.empty() ? 1.0F : properties[index];
    }
};

inline const MaskWeights kWholeBody;

struct WeightedPose {
    const Pose* pose;
    float weight;
    const MaskWeights* mask = &kWholeBody;
};

/// The weighted mean of local poses, normalized joint by joint. It depends neither on their order nor on the
/// signs of their quaternions. A joint that every mask leaves out takes `rest`. `result` may be one of the
/// inputs.
void blend_poses(std::span<const WeightedPose> inputs, RotationBlend method, const Pose& rest, Pose& result);

/// The scalar reference of `blend_poses`, for one joint.
Transform blend_one_joint(std::span<const WeightedPose> inputs, RotationBlend method, const Pose& rest,
                          std::size_t joint);

/// Moves `pose` toward the layer by its weight times its mask.
void apply_override(const WeightedPose& layer, RotationBlend method, const Pose& rest, Pose& pose);

/// Adds to `pose` how the layer differs from `reference`, in each joint's own space.
void apply_additive(const WeightedPose& layer, const Pose& reference, Pose& pose);

}  // namespace sinew
