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

constexpr std::size_t kLanes = Pose::kLanes;

template <std::size_t kTerms>
HWY_INLINE Floats polynomial(const float* terms, Floats t) {
    const Floats low = hn::MulAdd(load(terms + kLanes), t, load(terms));
    if constexpr (kTerms == 2) {
        return low;
    } else {
        return hn::MulAdd(hn::MulAdd(load(terms + 3 * kLanes), t, load(terms + 2 * kLanes)), t * t, low);
    }
}

// Each of these two returns where its coefficients end.

template <std::size_t kTerms>
HWY_INLINE const float* sample_rows(std::span<const std::uint32_t> places, const float* terms, Floats t,
                                    float* rows) {
    for (const std::size_t place : places) {
        HWY_UNROLL(4)
        for (std::size_t i = 0; i < kLanes; i += kWidth) {
            store(polynomial<kTerms>(terms + i, t), rows + place + i);
        }
        terms += kTerms * kLanes;
    }
    return terms;
}

template <std::size_t kTerms>
HWY_INLINE const float* sample_turns(std::span<const std::uint32_t> places, const float* terms, Floats t,
                                     float* rows, std::size_t stride) {
    constexpr std::size_t kRow = kTerms * kLanes;
    for (const std::size_t place : places) {
        for (std::size_t i = 0; i < kLanes; i += kWidth) {
            store_quats(normalized({polynomial<kTerms>(terms + i, t), polynomial<kTerms>(terms + kRow + i, t),
                                    polynomial<kTerms>(terms + 2 * kRow + i, t),
                                    polynomial<kTerms>(terms + 3 * kRow + i, t)}),
                        rows + place + i, stride);
        }
        terms += 4 * kRow;
    }
    return terms;
}

void sample_segment(const ClipTable& table, const float* terms, float share, const float* still, Pose& pose) {
    const Floats t = all(share);
    float* rows = pose.data();
    // These come first, since they need not wait for the search that finds `terms`.
    for (const std::size_t place : table.held) {
        HWY_UNROLL(4)
        for (std::size_t i = 0; i < kLanes; i += kWidth) {
            store(load(still + place + i), rows + place + i);
        }
    }
    terms = sample_turns<2>(table.straight_turns, terms, t, rows, pose.stride());
    terms = sample_turns<4>(table.curved_turns, terms, t, rows, pose.stride());
    sample_rows<4>(table.curved, sample_rows<2>(table.straight, terms, t, rows), t, rows);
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
    (table, table.coefficients.data() + segment * table.segment_size, share, still.data(), pose);
}

}  // namespace sinew
#endif
