#include "engine/ik/aim.h"

#include <cmath>

#include "engine/animation/blend_space.h"

namespace sinew {
namespace {

glm::vec3 direction_of(const glm::mat4& model_from_joint, const glm::vec3& forward) {
    return normalize_or(glm::mat3(model_from_joint) * forward, {0, 0, 1});
}

float angle_apart(const glm::vec3& a, const glm::vec3& b) {
    return std::atan2(glm::length(glm::cross(a, b)), glm::dot(a, b));
}

/// Yaw and pitch, with the yaw measured from `ahead`.
glm::vec2 bearing_of(const glm::vec3& direction, float ahead) {
    return {std::remainder(std::atan2(direction.x, direction.z) - ahead, glm::two_pi<float>()),
            std::atan2(direction.y, std::hypot(direction.x, direction.z))};
}

}  // namespace

glm::vec3 forward_axis(const glm::mat4& bind) {
    return normalize_or(glm::inverse(glm::mat3(bind))[2], {0, 0, 1});
}

float aim_error(const glm::mat4& model_from_joint, const glm::vec3& forward, const glm::vec3& target) {
    return angle_apart(direction_of(model_from_joint, forward), target - position_of(model_from_joint));
}

float solve_aim(const AimChain& chain, const glm::vec3& target, float most_turn, float weight,
                const RigPose& pose) {
    const glm::mat4& aiming = pose.model_from_joint[chain.joints.back()];
    const glm::vec3 first = direction_of(aiming, chain.forward);
    for (std::size_t i = 0; i < chain.joints.size() && weight > 0.0F; ++i) {
        const glm::vec3 wanted = normalize_or(target - position_of(aiming), first);
        const float angle = angle_apart(first, wanted);
        const float let_go_from = std::max(most_turn, glm::radians(120.0F));
        const float hold = angle > let_go_from ? glm::smoothstep(0.0F, glm::pi<float>() - let_go_from,
                                                                 glm::pi<float>() - angle)
                                               : 1.0F;
        const glm::vec3 allowed = share_of(rotation_between(first, wanted),
                                           weight * hold * (angle > most_turn ? most_turn / angle : 1.0F)) *
                                  first;
        // Each joint takes more than the one above it: shares of 1, 2, 3 and so on.
        const auto count = static_cast<float>(chain.joints.size());
        const auto rank = static_cast<float>(i + 1);
        pose.turn(chain.joints[i], share_of(rotation_between(direction_of(aiming, chain.forward), allowed),
                                            2 * rank / ((count + rank) * (count - rank + 1))));
    }
    return aim_error(aiming, chain.forward, target);
}

ExampleAim::ExampleAim(const Skeleton& skeleton, std::vector<Pose> examples, MaskWeights mask,
                       std::uint32_t joint, glm::vec3 forward)
    : skeleton_(&skeleton),
      examples_(std::move(examples)),
      mask_(std::move(mask)),
      joint_(joint),
      forward_(forward),
      places_(examples_.size()),
      weights_(examples_.size()),
      mix_(examples_.front()) {}

const glm::mat4& ExampleAim::try_weights(const Pose& rest, const Pose& pose) {
    mixed_.clear();
    for (std::size_t i = 0; i < examples_.size(); ++i) {
        mixed_.push_back({&examples_[i], weights_[i]});
    }
    blend_poses(mixed_, RotationBlend::Slerp, rest, mix_);
    trial_ = pose;
    apply_override({&mix_, 1.0F, &mask_}, RotationBlend::Slerp, rest, trial_);
    local_to_model(*skeleton_, trial_, model_);
    return model_.model_from_joint[joint_];
}

// The examples stand in a blend space, each where it aims. A mix does not aim quite where it stands in that
// space, so the point is moved by what it misses, again and again.
void ExampleAim::solve(const glm::vec3& target, float weight, const Pose& rest, Pose& pose) {
    constexpr int kRounds = 24;
    std::ranges::fill(weights_, 1.0F);
    const float ahead = bearing_of(direction_of(try_weights(rest, pose), forward_), 0.0F).x;
    glm::vec2 least(HUGE_VALF);
    glm::vec2 most(-HUGE_VALF);
    for (std::size_t i = 0; i < examples_.size(); ++i) {
        std::ranges::fill(weights_, 0.0F);
        weights_[i] = 1.0F;
        places_[i] = bearing_of(direction_of(try_weights(rest, pose), forward_), ahead);
        least = glm::min(least, places_[i]);
        most = glm::max(most, places_[i]);
    }
    glm::vec2 point(0.0F);
    for (int round = 0; round < kRounds; ++round) {
        weigh_blend_space(places_, point, weights_);
        const glm::mat4& aiming = try_weights(rest, pose);
        const glm::vec2 miss = bearing_of(target - position_of(aiming), ahead) -
                               bearing_of(direction_of(aiming, forward_), ahead);
        point = std::isfinite(miss.x + miss.y) ? glm::clamp(point + 0.7F * miss, least, most) : point;
    }
    apply_override({&mix_, weight, &mask_}, RotationBlend::Slerp, rest, pose);
}

}  // namespace sinew
