#include "engine/animation/clip_table.h"

// clang-format off
#include "engine/math/simd.h"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/animation/clip_table_simd.cpp"
#include <hwy/foreach_target.h>
#include "engine/math/simd_inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace sinew::HWY_NAMESPACE {

void sample_segment(const ClipTable& table, const float* terms, float share, const float* still, Pose& pose) {
    constexpr std::size_t kLanes = Pose::kLanes;
    const Floats t = all(share);
    float* rows = pose.data();
    const std::size_t stride = pose.stride();
    for (const std::size_t place : table.straight) {
        HWY_UNROLL(4)
        for (std::size_t i = 0; i < kLanes; i += kWidth) {
            store(hn::MulAdd(load(terms + kLanes + i), t, load(terms + i)), rows + place + i);
        }
        terms += 2 * kLanes;
    }
    for (const std::size_t place : table.curved) {
        HWY_UNROLL(4)
        for (std::size_t i = 0; i < kLanes; i += kWidth) {
            const Floats high = hn::MulAdd(load(terms + 3 * kLanes + i), t, load(terms + 2 * kLanes + i));
            store(hn::MulAdd(hn::MulAdd(high, t, load(terms + kLanes + i)), t, load(terms + i)),
                  rows + place + i);
        }
        terms += 4 * kLanes;
    }
    for (const std::size_t place : table.held) {
        HWY_UNROLL(4)
        for (std::size_t i = 0; i < kLanes; i += kWidth) {
            store(load(still + place + i), rows + place + i);
        }
    }
    for (const std::size_t place : table.rotations) {
        for (std::size_t i = 0; i < kLanes; i += kWidth) {
            store_quats(normalized(load_quats(rows + place + i, stride)), rows + place + i, stride);
        }
    }
}

}  // namespace sinew::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sinew {

HWY_EXPORT(sample_segment);

void sample_table(const ClipTable& table, const Pose& still, double time, Pose& pose) {
    const double late = time + kKeyTimeTolerance;
    const auto slice = static_cast<std::size_t>(static_cast<std::ptrdiff_t>(late * table.slices_per_second));
    const double* starts = table.starts.data();
    const std::size_t segment = std::upper_bound(starts + table.first_in_slice[slice] + 1,
                                                 starts + table.first_in_slice[slice + 1] + 1, late) -
                                starts - 1;
    const float share =
        std::max(static_cast<float>(time - starts[segment]), 0.0F) * table.inverse_spans[segment];
    HWY_DYNAMIC_DISPATCH(sample_segment)
    (table, table.coefficients.data() + segment * table.segment_size(), share, still.data(), pose);
}

}  // namespace sinew
#endif
