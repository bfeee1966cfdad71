#include "engine/animation/simd_kernels.h"

// clang-format off
#include "engine/math/simd.h"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/animation/blend_simd.cpp"
#include <hwy/foreach_target.h>
#include "engine/math/simd_inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace sinew::HWY_NAMESPACE {
namespace {

/// An input's weight at the joints from `first` on. A mask, unlike a pose, is not padded.
HWY_INLINE Floats weights_of(const WeightedPose& input, std::size_t first) {
    const std::vector<float>& mask = input.mask->joints;
    if (mask.empty()) {
        return all(input.weight);
    }
    if (first + kWidth <= mask.size()) {
        return all(input.weight) * load(&mask[first]);
    }
    std::array<float, kWidth> last{};
    std::copy(mask.begin() + static_cast<std::ptrdiff_t>(first), mask.end(), last.begin());
    return all(input.weight) * load(last.data());
}

HWY_INLINE Quats rotations_of(const Pose& pose, std::size_t first) {
    return load_quats(pose.data() + Pose::kRotation * pose.stride() + first, pose.stride());
}

/// Negative where `q` lies on the far side from `side`.
HWY_INLINE Floats signed_toward(Floats weight, const Quats& q, const Quats& side) {
    return hn::IfThenElse(dot(q, side) < all(0.0F), hn::Neg(weight), weight);
}

/// A rotation that is of unit length already stays bit for bit, so a joint outside a mask does not move at
/// all.
HWY_INLINE Quats renormalized(const Quats& q) {
    const Floats squared = hn::Max(dot(q, q), all(1e-30F));
    const Floats one = all(1.0F);
    return scaled(q, hn::IfThenElse(hn::Abs(squared - one) < all(6e-7F), one, one / hn::Sqrt(squared)));
}

constexpr std::array<std::size_t, 6> kVectorRows = {Pose::kTranslation,     Pose::kTranslation + 1,
                                                    Pose::kTranslation + 2, Pose::kScale,
                                                    Pose::kScale + 1,       Pose::kScale + 2};

/// The weighted sum of the rotations of two poses' rows, from some joint on.
HWY_INLINE Quats sum_of_two(const float* a, Floats share_a, const float* b, Floats share_b,
                            std::size_t stride) {
    const Quats side = load_quats(a + Pose::kRotation * stride, stride);
    const Quats other = load_quats(b + Pose::kRotation * stride, stride);
    return add_scaled(scaled(side, share_a), other, signed_toward(share_b, other, side));
}

/// The rows are those of three poses, from some joint on.
HWY_INLINE void mix_vectors(const float* a, Floats share_a, const float* b, Floats share_b,
                            std::size_t stride, float* to) {
    HWY_UNROLL(6)
    for (const std::size_t row : kVectorRows) {
        store(hn::MulAdd(load(a + row * stride), share_a, load(b + row * stride) * share_b),
              to + row * stride);
    }
}

/// The rotation whose hemisphere the others are flipped into. Ties go by value, so that order cannot decide.
Quats heaviest(std::span<const WeightedPose> inputs, std::size_t first) {
    Quats side = rotations_of(*inputs.front().pose, first);
    Floats most = weights_of(inputs.front(), first);
    for (const WeightedPose& input : inputs.subspan(1)) {
        const Quats q = rotations_of(*input.pose, first);
        const Floats weight = weights_of(input, first);
        auto wins = q.x * q.x > side.x * side.x;
        const auto decide_by = [&wins](Floats own, Floats other)
                                   HWY_ATTR { wins = hn::Or(own > other, hn::And(own == other, wins)); };
        decide_by(q.x * q.y, side.x * side.y);
        decide_by(q.w * q.y, side.w * side.y);
        decide_by(q.w * q.x, side.w * side.x);
        decide_by(q.w * q.w, side.w * side.w);
        decide_by(weight, most);
        most = hn::Max(most, weight);
        side = {hn::IfThenElse(wins, q.x, side.x), hn::IfThenElse(wins, q.y, side.y),
                hn::IfThenElse(wins, q.z, side.z), hn::IfThenElse(wins, q.w, side.w)};
    }
    return side;
}

void mix_many(std::span<const WeightedPose> inputs, const Pose& rest, std::size_t first, Pose& result) {
    const std::size_t stride = rest.stride();
    Floats total = all(0.0F);
    for (const WeightedPose& input : inputs) {
        total += weights_of(input, first);
    }
    const Floats rest_share = hn::IfThenZeroElse(total > all(0.0F), all(1.0F));
    const Quats side = inputs.empty() ? rotations_of(rest, first) : heaviest(inputs, first);
    Quats rotation = scaled(rotations_of(rest, first), rest_share);
    Floats sums[kVectorRows.size()];
    for (std::size_t i = 0; i < kVectorRows.size(); ++i) {
        sums[i] = load(rest.data() + kVectorRows[i] * stride + first) * rest_share;
    }
    for (const WeightedPose& input : inputs) {
        const Floats share = weights_of(input, first) / (total + rest_share);
        const Quats q = rotations_of(*input.pose, first);
        rotation = add_scaled(rotation, q, signed_toward(share, q, side));
        for (std::size_t i = 0; i < kVectorRows.size(); ++i) {
            sums[i] = hn::MulAdd(load(input.pose->data() + kVectorRows[i] * stride + first), share, sums[i]);
        }
    }
    store_quats(renormalized(rotation), result.data() + Pose::kRotation * stride + first, stride);
    for (std::size_t i = 0; i < kVectorRows.size(); ++i) {
        store(sums[i], result.data() + kVectorRows[i] * stride + first);
    }
}

}  // namespace

void nlerp_joints(std::span<const WeightedPose> inputs, const Pose& rest, Pose& result) {
    const std::size_t count = rest.joint_count();
    const float total = inputs.size() == 2 ? inputs[0].weight + inputs[1].weight : 0.0F;
    if (total > 0.0F && inputs[0].mask->joints.empty() && inputs[1].mask->joints.empty()) {
        const Floats share_a = all(inputs[0].weight / total);
        const Floats share_b = all(inputs[1].weight / total);
        const std::size_t stride = rest.stride();
        const float* a = inputs[0].pose->data();
        const float* b = inputs[1].pose->data();
        float* to = result.data();
        for (std::size_t first = 0; first < count; first += kWidth) {
            // The vectors are mixed while the rotation waits for its root.
            const Quats turn = normalized(sum_of_two(a + first, share_a, b + first, share_b, stride));
            mix_vectors(a + first, share_a, b + first, share_b, stride, to + first);
            store_quats(turn, to + Pose::kRotation * stride + first, stride);
        }
        return;
    }
    for (std::size_t first = 0; first < count; first += kWidth) {
        mix_many(inputs, rest, first, result);
    }
}

void nlerp_joints_toward(const WeightedPose& layer, Pose& pose) {
    const std::size_t stride = pose.stride();
    for (std::size_t first = 0; first < pose.joint_count(); first += kWidth) {
        const Floats share = hn::Min(hn::Max(weights_of(layer, first), all(0.0F)), all(1.0F));
        const Floats kept = all(1.0F) - share;
        const float* other = layer.pose->data() + first;
        float* own = pose.data() + first;
        store_quats(renormalized(sum_of_two(own, kept, other, share, stride)), own + Pose::kRotation * stride,
                    stride);
        mix_vectors(own, kept, other, share, stride, own);
    }
}

}  // namespace sinew::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sinew {

HWY_EXPORT(nlerp_joints);
HWY_EXPORT(nlerp_joints_toward);

void nlerp_joints(std::span<const WeightedPose> inputs, const Pose& rest, Pose& result) {
    HWY_DYNAMIC_DISPATCH(nlerp_joints)(inputs, rest, result);
}

void nlerp_joints_toward(const WeightedPose& layer, Pose& pose) {
    HWY_DYNAMIC_DISPATCH(nlerp_joints_toward)(layer, pose);
}

}  // namespace sinew
#endif
