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

constexpr std::size_t kLanes = ClipTable::kLanes;

template <std::size_t kTerms>
HWY_INLINE Eights polynomial(const float* terms, Eights t) {
    Eights sum = hn::Load(EightTag(), terms + (kTerms - 1) * kLanes);
    HWY_UNROLL(4)
    for (std::size_t term = 2; term <= kTerms; ++term) {
        sum = hn::MulAdd(sum, t, hn::Load(EightTag(), terms + (kTerms - term) * kLanes));
    }
    return sum;
}

/// Between two keys a rotation stays nearly of unit length. A Taylor series is then as exact as a root and a
/// division, and done in half the time.
HWY_INLINE QuatsOf<Eights> normalized_turn(const QuatsOf<Eights>& q) {
    const auto number = [](float value) HWY_ATTR { return hn::Set(EightTag(), value); };
    const Eights over = dot(q, q) - number(1.0F);
    if (!hn::AllTrue(EightTag(), hn::Abs(over) < number(0.02F))) [[unlikely]] {
        return normalized(q);
    }
    return scaled(q, hn::MulAdd(hn::MulAdd(over, number(-0.3125F), number(0.375F)), over * over,
                                hn::MulAdd(over, number(-0.5F), number(1.0F))));
}

// Each of these two returns where its coefficients end.

template <std::size_t kTerms>
HWY_INLINE const float* sample_rows(std::span<const std::uint32_t> places, const float* terms, Eights t,
                                    float* rows) {
    for (const std::size_t place : places) {
        HWY_UNROLL(2)
        for (std::size_t i = 0; i < kLanes; i += kEightWidth) {
            hn::Store(polynomial<kTerms>(terms + i, t), EightTag(), rows + place + i);
        }
        terms += kTerms * kLanes;
    }
    return terms;
}

template <std::size_t kTerms>
HWY_INLINE const float* sample_turns(std::span<const std::uint32_t> places, const float* terms, Eights t,
                                     float* rows, std::size_t stride) {
    constexpr std::size_t kRow = kTerms * kLanes;
    for (const std::size_t place : places) {
        for (std::size_t i = 0; i < kLanes; i += kEightWidth) {
            const QuatsOf<Eights> turn = {
                polynomial<kTerms>(terms + i, t), polynomial<kTerms>(terms + kRow + i, t),
                polynomial<kTerms>(terms + 2 * kRow + i, t), polynomial<kTerms>(terms + 3 * kRow + i, t)};
            store_quats(normalized_turn(turn), rows + place + i, stride);
        }
        terms += 4 * kRow;
    }
    return terms;
}

/// The last segment that starts at or before the time. It does not branch on the starts, since no processor
/// could predict that.
HWY_INLINE std::size_t find_segment(const ClipTable& table, double time) {
    const auto slice = static_cast<std::ptrdiff_t>(time * table.slices_per_second);
    const double* starts = table.starts.data();
    std::size_t segment = table.first_in_slice[slice];
    std::size_t left = table.first_in_slice[slice + 1] + 1 - segment;
    do {
        segment += starts[segment + left / 2] <= time ? left / 2 : 0;
        left -= left / 2;
    } while (left > 1);
    return segment;
}

void sample_table(const ClipTable& table, const Pose& still, double time, Pose& pose) {
    const std::size_t segment = find_segment(table, time + kKeyTimeTolerance);
    const Eights t = hn::Max(
        hn::Set(EightTag(), static_cast<float>(time - table.starts[segment]) * table.inverse_spans[segment]),
        hn::Zero(EightTag()));
    const float* terms = table.coefficients.data() + segment * table.segment_size;
    const float* still_rows = still.data();
    float* rows = pose.data();
    const std::size_t stride = pose.stride();
    // These come first, since they need not wait for the search.
    HWY_UNROLL(4)
    for (const std::size_t place : std::span(table.held)) {
        for (std::size_t i = 0; i < kLanes; i += kEightWidth) {
            hn::Store(hn::Load(EightTag(), still_rows + place + i), EightTag(), rows + place + i);
        }
    }
    terms = sample_turns<2>(table.straight_turns, terms, t, rows, stride);
    terms = sample_turns<4>(table.curved_turns, terms, t, rows, stride);
    sample_rows<4>(table.curved, sample_rows<2>(table.straight, terms, t, rows), t, rows);
}

}  // namespace sinew::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sinew {

HWY_EXPORT(sample_table);

void sample_table(const ClipTable& table, const Pose& still, double time, Pose& pose) {
    HWY_DYNAMIC_DISPATCH(sample_table)(table, still, time, pose);
}

}  // namespace sinew
#endif
