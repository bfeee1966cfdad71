#include "engine/animation/simd_kernels.h"

// clang-format off
#include "engine/math/simd.h"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/animation/model_pose_simd.cpp"
#include <hwy/foreach_target.h>
#include "engine/math/simd_inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace sinew::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR

void multiply_down(std::span<const JointLink> links, const Pose& local_pose, glm::mat4* model_from_joint) {
    for (std::size_t joint = 0; joint < local_pose.joint_count(); ++joint) {
        model_from_joint[joint] = to_matrix(local_pose.transform(joint));
    }
    for (const JointLink& link : links) {
        model_from_joint[link.joint] = model_from_joint[link.parent] * model_from_joint[link.joint];
    }
}

#else

/// A lane is a joint while the matrices are made, and then they are turned on their side, to lie one after
/// another.
HWY_INLINE void store_local_matrices(const float* rows, std::size_t stride, float* matrices) {
    const Quats q = load_quats(rows + Pose::kRotation * stride, stride);
    const Floats x2 = q.x + q.x;
    const Floats y2 = q.y + q.y;
    const Floats z2 = q.z + q.z;
    const Floats one = all(1.0F);
    const Floats zero = all(0.0F);
    const Floats wx = q.w * x2;
    const Floats wy = q.w * y2;
    const Floats wz = q.w * z2;
    const Floats less_xx = hn::NegMulAdd(q.x, x2, one);
    const Floats sx = load(rows + Pose::kScale * stride);
    const Floats sy = load(rows + (Pose::kScale + 1) * stride);
    const Floats sz = load(rows + (Pose::kScale + 2) * stride);
    store_records({hn::NegMulAdd(q.z, z2, hn::NegMulAdd(q.y, y2, one)) * sx, hn::MulAdd(q.x, y2, wz) * sx,
                   hn::MulSub(q.x, z2, wy) * sx, zero},
                  {hn::MulSub(q.x, y2, wz) * sy, hn::NegMulAdd(q.z, z2, less_xx) * sy,
                   hn::MulAdd(q.y, z2, wx) * sy, zero},
                  {hn::MulAdd(q.x, z2, wy) * sz, hn::MulSub(q.y, z2, wx) * sz,
                   hn::NegMulAdd(q.y, y2, less_xx) * sz, zero},
                  {load(rows), load(rows + stride), load(rows + 2 * stride), one}, matrices, 16);
}

void multiply_down(std::span<const JointLink> links, const Pose& local_pose, glm::mat4* model_from_joint) {
    auto* model = reinterpret_cast<float*>(model_from_joint);
    const std::size_t count = local_pose.joint_count();
    if (count > 0 && count < kWidth) {
        alignas(64) std::array<float, 16 * kWidth> padded;
        store_local_matrices(local_pose.data(), local_pose.stride(), padded.data());
        std::copy_n(padded.begin(), 16 * count, model);
    }
    // The last batch overlaps the one before it.
    for (std::size_t next = 0; count >= kWidth && next < count; next += kWidth) {
        const std::size_t first = std::min(next, count - kWidth);
        store_local_matrices(local_pose.data() + first, local_pose.stride(), model + 16 * first);
    }
    for (const JointLink link : links) {
        float* own = model + std::size_t{16} * link.joint;
        Floats product[16 / kWidth];
        HWY_UNROLL(4)
        for (std::size_t part = 0; part < 16 / kWidth; ++part) {
            product[part] =
                multiply_columns(model + std::size_t{16} * link.parent, load(own + part * kWidth));
        }
        HWY_UNROLL(4)
        for (std::size_t part = 0; part < 16 / kWidth; ++part) {
            store(product[part], own + part * kWidth);
        }
    }
}

#endif

}  // namespace sinew::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sinew {

HWY_EXPORT(multiply_down);

void multiply_down(std::span<const JointLink> links, const Pose& local_pose, glm::mat4* model_from_joint) {
    HWY_DYNAMIC_DISPATCH(multiply_down)(links, local_pose, model_from_joint);
}

}  // namespace sinew
#endif
