#pragma once

#include "engine/animation/blend.h"
#include "engine/animation/model_pose.h"
#include "engine/ik/rig_pose.h"

namespace sinew {

struct AimChain {
    std::vector<std::uint32_t> joints;  ///< Topmost first. The last one aims, and the others share its turn.
    glm::vec3 forward{0, 0, 1};         ///< In the last one's own space.
};

/// The axis of a joint that looks ahead, along +Z, in the bind pose.
glm::vec3 forward_axis(const glm::mat4& bind);

/// Look-at IK: turns the chain until its last joint points at the target, by `most_turn` radians at most. It
/// fades out as a target passes behind, rather than swing round. Returns the remaining angle.
float solve_aim(const AimChain& chain, const glm::vec3& target, float most_turn, float weight,
                const RigPose& pose);

/// An aim offset: it aims by blending example poses, so the result is always something that an animator made.
class ExampleAim {
public:
    /// `mask` is the part of the body that the examples move.
    ExampleAim(const Skeleton& skeleton, std::vector<Pose> examples, MaskWeights mask, std::uint32_t joint,
               glm::vec3 forward);

    /// Mixes the examples into a local pose, with the weights that point the joint at a model-space target.
    void solve(const glm::vec3& target, float weight, const Pose& rest, Pose& pose);

    [[nodiscard]] std::span<const float> weights() const { return weights_; }

private:
    /// The examples mixed by `weights_`, on `pose`. Returns the joint's model-space matrix then.
    const glm::mat4& try_weights(const Pose& rest, const Pose& pose);

    const Skeleton* skeleton_;
    std::vector<Pose> examples_;
    MaskWeights mask_;
    std::uint32_t joint_;
    glm::vec3 forward_;
    std::vector<glm::vec2> places_;
    std::vector<float> weights_;
    std::vector<WeightedPose> mixed_;
    Pose mix_;
    Pose trial_;
    ModelPose model_;
};

/// The angle between where a joint points and a target.
float aim_error(const glm::mat4& model_from_joint, const glm::vec3& forward, const glm::vec3& target);

}  // namespace sinew
