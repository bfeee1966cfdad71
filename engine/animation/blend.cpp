#include "engine/animation/blend.h"

#include <array>
#include <tuple>

#include "engine/animation/simd_kernels.h"

namespace sinew {
namespace {

/// One joint of several poses.
struct JointBlend {
    std::span<const WeightedPose> inputs;
    std::size_t joint;

    [[nodiscard]] float weigh(const WeightedPose& input) const {
        return input.weight * input.mask->of_joint(joint);
    }

    template <class Part>
    [[nodiscard]] auto mean(const Part& part) const {
        decltype(part(Transform())) sum = part(Transform()) * 0.0F;
        float total = 0.0F;
        for (const WeightedPose& input : inputs) {
            sum += part(input.pose->transform(joint)) * weigh(input);
            total += weigh(input);
        }
        return sum / total;
    }

    /// The rotation whose hemisphere the others are flipped into. Ties go by value, so that order cannot
    /// decide.
    [[nodiscard]] glm::quat heaviest() const {
        const auto rank = [&](const WeightedPose& input) {
            const glm::quat q = input.pose->transform(joint).rotation;
            return std::tuple(weigh(input), q.w * q.w, q.w * q.x, q.w * q.y, q.x * q.y, q.x * q.x);
        };
        return std::ranges::max(inputs, {}, rank).pose->transform(joint).rotation;
    }

    [[nodiscard]] glm::quat mean_around(const glm::quat& centre, const glm::quat& side) const {
        const glm::quat back = glm::conjugate(centre);
        return glm::normalize(centre * exp_of(mean([&](const Transform& t) {
                                  return log_of(back * aligned_with(t.rotation, side));
                              })));
    }

    [[nodiscard]] glm::quat rotation(RotationBlend method, const glm::quat& rest) const {
        const glm::quat side = heaviest();
        if (method == RotationBlend::Log) {
            return mean_around(rest, aligned_with(side, rest));
        }
        glm::quat result =
            glm::normalize(mean([&](const Transform& t) { return aligned_with(t.rotation, side); }));
        // One step is exact for two rotations. For more, each step takes most of what is left.
        const int steps = method == RotationBlend::Slerp ? (inputs.size() > 2 ? 4 : 1) : 0;
        for (int step = 0; step < steps; ++step) {
            result = mean_around(result, side);
        }
        return result;
    }
};

}  // namespace

Transform blend_one_joint(std::span<const WeightedPose> inputs, RotationBlend method, const Pose& rest,
                          std::size_t joint) {
    const JointBlend blend{inputs, joint};
    const auto counts = [&](const WeightedPose& input) { return blend.weigh(input) > 0.0F; };
    const auto first = std::ranges::find_if(inputs, counts);
    if (first == inputs.end() || std::none_of(first + 1, inputs.end(), counts)) {
        return (first == inputs.end() ? rest : *first->pose).transform(joint);
    }
    return {blend.mean([](const Transform& t) { return t.translation; }),
            blend.rotation(method, rest.transform(joint).rotation),
            blend.mean([](const Transform& t) { return t.scale; })};
}

void blend_poses(std::span<const WeightedPose> inputs, RotationBlend method, const Pose& rest, Pose& result) {
    if (method == RotationBlend::Nlerp) {
        nlerp_joints(inputs, rest, result);
    } else {
        for (std::size_t joint = 0; joint < rest.joint_count(); ++joint) {
            result.set_transform(joint, blend_one_joint(inputs, method, rest, joint));
        }
    }
    for (std::size_t i = 0; i < rest.properties().size(); ++i) {
        float sum = 0.0F;
        float total = 0.0F;
        for (const WeightedPose& input : inputs) {
            sum += input.weight * input.mask->of_property(i) * input.pose->properties()[i];
            total += input.weight * input.mask->of_property(i);
        }
        result.properties()[i] = total > 0.0F ? sum / total : rest.properties()[i];
    }
}

void apply_override(const WeightedPose& layer, RotationBlend method, const Pose& rest, Pose& pose) {
    if (layer.weight == 1.0F && layer.mask->joints.empty()) {
        std::copy_n(layer.pose->data(), Pose::kRowCount * pose.stride(), pose.data());
    } else if (method == RotationBlend::Nlerp) {
        nlerp_joints_toward(layer, pose);
    } else {
        for (std::size_t joint = 0; joint < pose.joint_count(); ++joint) {
            const float share = layer.weight * layer.mask->of_joint(joint);
            const std::array<WeightedPose, 2> pair = {{{&pose, 1 - share}, {layer.pose, share}}};
            pose.set_transform(joint, blend_one_joint(pair, method, rest, joint));
        }
    }
    for (std::size_t i = 0; i < pose.properties().size(); ++i) {
        pose.properties()[i] = glm::mix(pose.properties()[i], layer.pose->properties()[i],
                                        layer.weight * layer.mask->of_property(i));
    }
}

void apply_additive(const WeightedPose& layer, const Pose& reference, Pose& pose) {
    for (std::size_t joint = 0; joint < pose.joint_count(); ++joint) {
        const float share = layer.weight * layer.mask->of_joint(joint);
        if (share == 0.0F) {
            continue;
        }
        const Transform from = reference.transform(joint);
        const Transform to = layer.pose->transform(joint);
        Transform sum = pose.transform(joint);
        sum.translation += share * (to.translation - from.translation);
        sum.rotation = glm::normalize(
            sum.rotation *
            exp_of(share * log_of(aligned_with(glm::conjugate(from.rotation) * to.rotation, kNoRotation))));
        for (int axis = 0; axis < 3; ++axis) {
            // A scale of zero has no ratio, so there the difference is added.
            const float unit = std::abs(from.scale[axis]) > 1e-9F ? sum.scale[axis] / from.scale[axis] : 1.0F;
            sum.scale[axis] += share * unit * (to.scale[axis] - from.scale[axis]);
        }
        pose.set_transform(joint, sum);
    }
    for (std::size_t i = 0; i < pose.properties().size(); ++i) {
        pose.properties()[i] += layer.weight * layer.mask->of_property(i) *
                                (layer.pose->properties()[i] - reference.properties()[i]);
    }
}

}  // namespace sinew
