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

void multiply_down(HierarchyWalk& walk, const Pose& local_pose, glm::mat4* model_from_joint) {
    for (const HierarchyWalk::Step& step : walk.steps) {
        const glm::mat4 local = to_matrix(local_pose.transform(step.joint / 16));
        model_from_joint[step.joint / 16] =
            step.parent == step.joint ? local : model_from_joint[step.parent / 16] * local;
    }
}

#else

namespace {

/// A lane is a joint while the matrices are made, and then their rows are turned on their side.
HWY_INLINE void store_local_rows(const float* pose, std::size_t stride, float* rows) {
    const AffineOf<Eights> matrix =
        affine_rows([&](std::size_t row) HWY_ATTR { return hn::Load(EightTag(), pose + row * stride); });
    HWY_UNROLL(3)
    for (std::size_t row = 0; row < 3; ++row) {
        store_quats(transposed_fours(matrix.rows[row]), rows + 8 * row, 24);
    }
}

/// Fills each four lanes with one entry of a row: the first four with `kColumn`, and the next with the next.
template <int kColumn>
HWY_INLINE Eights spread_entries(Eights row) {
#if HWY_MAX_BYTES > 16
    const hn::RebindToUnsigned<EightTag> words;
    constexpr std::uint32_t kOwn = 0x03020100U + kColumn * 0x04040404U;
    constexpr std::uint32_t kNext = kOwn + 0x04040404U;
    alignas(32) static constexpr std::array kBytes = {kOwn, kOwn, kOwn, kOwn, kNext, kNext, kNext, kNext};
    return hn::BitCast(EightTag(),
                       hn::TableLookupBytes(hn::BitCast(words, row), hn::Load(words, kBytes.data())));
#else
    return hn::Broadcast<kColumn>(row);
#endif
}

/// Stores the columns of a product of affine matrices, from `kColumn` on.
template <int kColumn = 0>
HWY_INLINE void store_product(const QuatsOf<Eights>& left_columns, const QuatsOf<Eights>& right_rows,
                              float* to) {
    constexpr int kNextColumn = kColumn + kEightWidth / 4;
    const Eights first = spread_entries<kColumn>(right_rows.x);
    Eights sum =
        kNextColumn == 4 ? hn::MulAdd(left_columns.x, first, left_columns.w) : left_columns.x * first;
    sum = hn::MulAdd(left_columns.y, spread_entries<kColumn>(right_rows.y), sum);
    hn::StoreU(hn::MulAdd(left_columns.z, spread_entries<kColumn>(right_rows.z), sum), EightTag(),
               to + 4 * kColumn);
    if constexpr (kNextColumn < 4) {
        store_product<kNextColumn>(left_columns, right_rows, to);
    }
}

}  // namespace

HWY_FLATTEN void multiply_down(HierarchyWalk& walk, const Pose& local_pose, glm::mat4* model_from_joint) {
    const EightTag tag;
    const std::size_t count = local_pose.joint_count();
    const std::size_t stride = local_pose.stride();
    const float* pose = local_pose.data();
    float* rows = walk.local_rows.data();
    for (const HierarchyWalk::Step& root : std::span(walk.steps).first(walk.root_count)) {
        model_from_joint[root.joint / 16] = glm::mat4(1.0F);
    }
    for (std::size_t first = 0; first < count; first += kEightWidth) {
        store_local_rows(pose + first, stride, rows + HierarchyWalk::rows_of(first));
    }
    auto* model = reinterpret_cast<float*>(model_from_joint);
    const auto is_before_last_column = hn::FirstN(tag, kEightWidth - 4);
    for (const HierarchyWalk::Step& step : std::span(walk.steps)) {
        const float* parent = model + step.parent;
        const float* own = rows + step.rows;
        store_product(
            {hn::LoadDup128(tag, parent), hn::LoadDup128(tag, parent + 4), hn::LoadDup128(tag, parent + 8),
             hn::IfThenZeroElse(is_before_last_column, hn::LoadU(tag, parent + 16 - kEightWidth))},
            {hn::LoadDup128(tag, own), hn::LoadDup128(tag, own + 8), hn::LoadDup128(tag, own + 16),
             hn::Zero(tag)},
            model + step.joint);
    }
}

#endif

}  // namespace sinew::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sinew {

HWY_EXPORT(multiply_down);

void multiply_down(HierarchyWalk& walk, const Pose& local_pose, glm::mat4* model_from_joint) {
    HWY_DYNAMIC_DISPATCH(multiply_down)(walk, local_pose, model_from_joint);
}

}  // namespace sinew
#endif
