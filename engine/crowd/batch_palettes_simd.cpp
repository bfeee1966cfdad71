#include "engine/crowd/batch_palettes.h"

// clang-format off
#include "engine/math/simd.h"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/crowd/batch_palettes_simd.cpp"
#include <hwy/foreach_target.h>
#include "engine/math/simd_inl.h"
// clang-format on

// `local_to_model` and `fill_linear_palette` are the plain code that this must equal.
HWY_BEFORE_NAMESPACE();
namespace sinew::HWY_NAMESPACE {
namespace {

constexpr std::size_t kSize = BatchPalettes::kSize;
constexpr std::size_t kJointsAtOnce = 4;
using Fours = QuatsOf<Eights>;

template <class PlaceOf>
HWY_INLINE void store_across(const Fours& numbers, const PlaceOf& place_of) {
#if HWY_TARGET == HWY_SCALAR
    store_quats(numbers, place_of(0), 1);
#else
    const auto store_own = [&](Eights own, std::size_t lane) HWY_ATTR {
        const hn::Full128<float> four;
#if HWY_MAX_BYTES > 16
        hn::StoreU(hn::LowerHalf(four, own), four, place_of(lane));
        hn::StoreU(hn::UpperHalf(four, own), four, place_of(lane + 4));
#else
        hn::StoreU(own, four, place_of(lane));
#endif
    };
    const Fours turned = transposed_fours(numbers);
    store_own(turned.x, 0);
    store_own(turned.y, 1);
    store_own(turned.z, 2);
    store_own(turned.w, 3);
#endif
}

/// A row of a product of affine matrices. `right(row, column)` gives the entries of the right factor.
template <class Right>
HWY_INLINE Fours row_times(const float* left_row, const Right& right) {
    const auto left = [&](std::size_t column)
                          HWY_ATTR { return hn::Load(EightTag(), left_row + column * kSize); };
    const auto more = [&](int column, Eights sum) HWY_ATTR {
        return hn::MulAdd(left(2), right(2, column), hn::MulAdd(left(1), right(1, column), sum));
    };
    return {more(0, left(0) * right(0, 0)), more(1, left(0) * right(0, 1)), more(2, left(0) * right(0, 2)),
            more(3, hn::MulAdd(left(0), right(0, 3), left(3)))};
}

/// `local` has the rows of a pose, at one joint.
HWY_INLINE void place_joint(const float* local, const float* parent, float* own) {
    const auto part = [&](std::size_t row)
                          HWY_ATTR { return hn::Load(EightTag(), local + row * kJointsAtOnce * kSize); };
    const AffineOf<Eights> matrix = affine_rows(part);
    HWY_UNROLL(3)
    for (std::size_t row = 0; row < 3; ++row) {
        store_quats(row_times(parent + 4 * row * kSize,
                              [&](int i, int column) HWY_ATTR {
                                  const Fours& one = matrix.rows[i];
                                  return column == 0 ? one.x
                                                     : (column == 1 ? one.y : (column == 2 ? one.z : one.w));
                              }),
                    own + 4 * row * kSize, kSize);
    }
}

/// For as many poses as a vector has lanes.
HWY_INLINE void fill_lanes(BatchPalettes& batch, const float* const* poses, std::size_t stride,
                           AffineRows* const* palettes, float* slots) {
    const std::span<const BatchPalettes::Joint> joints = batch.joints;
    const BatchPalettes::Binding* bindings = batch.bindings.data();
    alignas(64) std::array<float, Pose::kRowCount * kJointsAtOnce * kSize> locals;
    for (std::size_t index = 0, next = 0; index < joints.size(); ++index) {
        for (std::size_t row = 0; index % kJointsAtOnce == 0 && row < Pose::kRowCount; ++row) {
            store_quats(load_across([&](std::size_t lane) { return poses[lane] + row * stride + index; }),
                        &locals[row * kJointsAtOnce * kSize], kSize);
        }
        const BatchPalettes::Joint joint = joints[index];
        float* own = slots + 12 * kSize * joint.slot;
        place_joint(&locals[index % kJointsAtOnce * kSize], slots + 12 * kSize * joint.parent_slot, own);
        for (; next < joint.bindings_end; ++next) {
            const std::size_t entry = bindings[next].entry;
            const auto bind = [&](int row, int column) HWY_ATTR {
                return hn::Set(EightTag(), bindings[next].joint_from_mesh[row][column]);
            };
            HWY_UNROLL(3)
            for (int row = 0; row < 3; ++row) {
                store_across(row_times(own + 4 * kSize * row, bind),
                             [&](std::size_t lane) { return &palettes[lane][entry][row].x; });
            }
        }
    }
}

}  // namespace

HWY_FLATTEN void fill_batch(BatchPalettes& batch, std::array<const float*, kSize> poses, std::size_t stride,
                            std::array<AffineRows*, kSize> palettes) {
    for (std::size_t first = 0; first < kSize; first += kEightWidth) {
        fill_lanes(batch, &poses[first], stride, &palettes[first], &batch.slots[first]);
    }
}

}  // namespace sinew::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sinew {

HWY_EXPORT(fill_batch);

void BatchPalettes::fill(const std::array<const Pose*, kSize>& poses,
                         const std::array<AffineRows*, kSize>& palettes) {
    std::array<const float*, kSize> rows{};
    std::ranges::transform(poses, rows.begin(), [](const Pose* pose) { return pose->data(); });
    HWY_DYNAMIC_DISPATCH(fill_batch)(*this, rows, poses[0]->stride(), palettes);
}

}  // namespace sinew
#endif
