#include <algorithm>
#include <array>
#include <bit>

#include "engine/skinning/palette.h"

// clang-format off
#include "engine/math/simd.h"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/skinning/dual_palette_simd.cpp"
#include <hwy/foreach_target.h>
#include "engine/math/simd_inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace sinew::HWY_NAMESPACE {

#if HWY_TARGET == HWY_SCALAR

void fill_dual_palette(std::span<const AffineRows> linear, DualEntry* dual) {
    std::ranges::transform(linear, dual, to_dual_entry);
}

#else

namespace {

/// Four numbers from each of several entries: the first, the fifth, the ninth and so on, as many as fit.
template <class AnyTag>
HWY_INLINE hn::Vec<AnyTag> load_every_fourth(AnyTag tag, const float* from) {
    if constexpr (hn::MaxLanes(AnyTag()) == 4) {
        return hn::LoadU(tag, from);
    } else {
        const hn::Half<AnyTag> half;
        return hn::Combine(tag, load_every_fourth(half, from + 12 * hn::MaxLanes(half)),
                           load_every_fourth(half, from));
    }
}

/// One row of as many entries as there are lanes.
HWY_INLINE Quats load_row(const float* from) {
    return transposed_fours({load_every_fourth(Tag(), from), load_every_fourth(Tag(), from + 12),
                             load_every_fourth(Tag(), from + 24), load_every_fourth(Tag(), from + 36)});
}

HWY_INLINE Floats dot3(const Quats& a, const Quats& b) {
    return hn::MulAdd(a.x, b.x, hn::MulAdd(a.y, b.y, a.z * b.z));
}

/// The quaternion, at some length, of rows that are a rotation times `scale`. Each of its four numbers gives
/// a way to find the others, and the largest gives the exact one.
HWY_INLINE Quats rotation_of(const Quats& x, const Quats& y, const Quats& z, Floats scale) {
    const auto pick = [](auto mask, const Quats& a, const Quats& b) HWY_ATTR {
        return Quats{hn::IfThenElse(mask, a.x, b.x), hn::IfThenElse(mask, a.y, b.y),
                     hn::IfThenElse(mask, a.z, b.z), hn::IfThenElse(mask, a.w, b.w)};
    };
    const Floats xy = x.y + y.x;
    const Floats xz = x.z + z.x;
    const Floats yz = y.z + z.y;
    const Floats wx = z.y - y.z;
    const Floats wy = x.z - z.x;
    const Floats wz = y.x - x.y;
    const Floats gap = x.x - y.y;
    const Floats sum = x.x + y.y;
    const Quats by_x_or_y =
        pick(gap > all(0.0F), {scale - z.z + gap, xy, xz, wx}, {xy, scale - z.z - gap, yz, wy});
    const Quats by_z_or_w =
        pick(sum < all(0.0F), {xz, yz, scale + z.z - sum, wz}, {wx, wy, wz, scale + z.z + sum});
    return pick(z.z < all(0.0F), by_x_or_y, by_z_or_w);
}

/// Entries whose stretch is an even scale.
HWY_INLINE void store_entries(const Quats& real, const Quats& dual_part, Floats scale, DualEntry* dual) {
    auto* to = reinterpret_cast<float*>(dual);
    alignas(64) std::array<float, kWidth> scales;
    store(scale, scales.data());
    alignas(32) static constexpr std::array<float, 12> kIdentity = {1, 0, 0, 0, 0, 1, 0, 0, 0, 0, 1, 0};
#if HWY_TARGET == HWY_AVX2
    // With eight lanes, a multiplication for each entry is cheaper than transposing the zeros.
    const Quats reals = transposed_fours(real);
    const Quats duals = transposed_fours(dual_part);
    const auto store_two = [](Floats first, Floats second, float* at) HWY_ATTR {
        store(hn::ConcatLowerLower(Tag(), second, first), at);
        store(hn::ConcatUpperUpper(Tag(), second, first), at + 80);
    };
    store_two(reals.x, duals.x, to);
    store_two(reals.y, duals.y, to + 20);
    store_two(reals.z, duals.z, to + 40);
    store_two(reals.w, duals.w, to + 60);
#else
    const Floats zero = all(0.0F);
    store_records(real, dual_part, {scale, zero, zero, zero}, {zero, scale, zero, zero}, to, 20);
#endif
    HWY_UNROLL(8)
    for (std::size_t lane = 0; lane < kWidth; ++lane) {
        const hn::Full128<float> four;
#if HWY_TARGET == HWY_AVX2
        store(load(kIdentity.data()) * all(scales[lane]), to + 20 * lane + 8);
#endif
        hn::StoreU(hn::Load(four, &kIdentity[8]) * hn::Set(four, scales[lane]), four, to + 20 * lane + 16);
    }
}

/// As many entries as there are lanes, taken apart. Nearly all are a rotation and an even scale.
struct Parts {
    Quats rotation;
    Quats translation;     ///< With the scale for its fourth.
    std::uint32_t uneven;  ///< A bit for each of the others.
};

HWY_INLINE void take_apart(const AffineRows* linear, Parts& parts) {
    constexpr float kMostUnevenness = 2e-5F;
    const auto* from = reinterpret_cast<const float*>(linear);
    const Quats x = load_row(from);
    const Quats y = load_row(from + 4);
    const Quats z = load_row(from + 8);
    const Floats squared = dot3(x, x);
    const Floats scale = hn::Sqrt(squared);
    // The rows of such a matrix are of one length, and the cross product of two is the third.
    const Quats miss = {hn::NegMulAdd(z.x, scale, hn::MulSub(x.y, y.z, x.z * y.y)),
                        hn::NegMulAdd(z.y, scale, hn::MulSub(x.z, y.x, x.x * y.z)),
                        hn::NegMulAdd(z.z, scale, hn::MulSub(x.x, y.y, x.y * y.x)), dot3(x, y)};
    const Floats stretch = dot3(y, y) - squared;
    const Floats bound = squared * all(kMostUnevenness);
    std::array<std::uint8_t, 8> bits{};
    hn::StoreMaskBits(Tag(), hn::Not(hn::MulAdd(stretch, stretch, dot(miss, miss)) < bound * bound),
                      bits.data());
    parts.uneven = bits[0] | bits[1] << 8U;
    parts.translation = {x.w, y.w, z.w, scale};
    parts.rotation = rotation_of(x, y, z, scale);
}

/// The uneven ones go to the plain code.
HWY_INLINE void put_together(const Parts& parts, const AffineRows* linear, DualEntry* dual) {
    const Quats& q = parts.rotation;
    const Quats t = scaled(parts.translation, all(0.5F));
    store_entries(q,
                  {hn::MulAdd(t.x, q.w, hn::MulSub(t.y, q.z, t.z * q.y)),
                   hn::MulAdd(t.y, q.w, hn::MulSub(t.z, q.x, t.x * q.z)),
                   hn::MulAdd(t.z, q.w, hn::MulSub(t.x, q.y, t.y * q.x)), hn::Neg(dot3(t, q))},
                  parts.translation.w, dual);
    for (std::uint32_t left = parts.uneven; left != 0; left &= left - 1) {
        dual[std::countr_zero(left)] = to_dual_entry(linear[std::countr_zero(left)]);
    }
}

/// At least `kWidth` entries. A rotation waits for two roots and a division, so each stage goes through
/// several batches, whose waits then overlap. The last batch covers some of the one before it.
void split_entries(std::span<const AffineRows> linear, DualEntry* dual) {
#if HWY_ARCH_ARM
    std::array<Parts, 8> begun{};  // GCC's implicit constructors cannot inline that of a NEON vector.
#else
    std::array<Parts, 8> begun;
#endif
    for (std::size_t start = 0; start < linear.size(); start += begun.size() * kWidth) {
        const std::size_t batches = std::min(begun.size(), (linear.size() - start + kWidth - 1) / kWidth);
        const auto first_of = [&](std::size_t batch) {
            return std::min(start + batch * kWidth, linear.size() - kWidth);
        };
        for (std::size_t batch = 0; batch < batches; ++batch) {
            take_apart(&linear[first_of(batch)], begun[batch]);
        }
        for (std::size_t batch = 0; batch < batches; ++batch) {
            begun[batch].rotation = normalized(begun[batch].rotation);
        }
        for (std::size_t batch = 0; batch < batches; ++batch) {
            put_together(begun[batch], &linear[first_of(batch)], dual + first_of(batch));
        }
    }
}

}  // namespace

void fill_dual_palette(std::span<const AffineRows> linear, DualEntry* dual) {
    if (linear.size() < kWidth) {
        std::array<AffineRows, kWidth> padded;
        std::array<DualEntry, kWidth> entries;
        std::fill(std::ranges::copy(linear, padded.begin()).out, padded.end(), AffineRows(1.0F));
        split_entries(padded, entries.data());
        std::copy_n(entries.begin(), linear.size(), dual);
        return;
    }
    split_entries(linear, dual);
}

#endif

}  // namespace sinew::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sinew {

HWY_EXPORT(fill_dual_palette);

void fill_dual_palette(std::span<const AffineRows> linear, std::span<DualEntry> dual) {
    HWY_DYNAMIC_DISPATCH(fill_dual_palette)(linear, dual.data());
}

}  // namespace sinew
#endif
