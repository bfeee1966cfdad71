// What the SIMD kernels share. Highway compiles a kernel's file once for each instruction set, and this with
// it; hence the guard, which lets it in once for each.
#if defined(SINEW_SIMD_INL_H) == defined(HWY_TARGET_TOGGLE)
#ifdef SINEW_SIMD_INL_H
#undef SINEW_SIMD_INL_H
#else
#define SINEW_SIMD_INL_H
#endif

#include <hwy/highway.h>

HWY_BEFORE_NAMESPACE();
namespace sinew::HWY_NAMESPACE {

namespace hn = hwy::HWY_NAMESPACE;

using Tag = hn::CappedTag<float, 16>;
using Floats = hn::Vec<Tag>;
constexpr std::size_t kWidth = hn::MaxLanes(Tag());

HWY_INLINE Floats all(float value) {
    return hn::Set(Tag(), value);
}
HWY_INLINE Floats load(const float* from) {
    return hn::LoadU(Tag(), from);
}
HWY_INLINE void store(Floats value, float* to) {
    hn::StoreU(value, Tag(), to);
}

/// For data that comes in rows of eight, which is finer than AVX-512 is.
using EightTag = hn::CappedTag<float, 8>;
using Eights = hn::Vec<EightTag>;
constexpr std::size_t kEightWidth = hn::MaxLanes(EightTag());

/// One quaternion in each lane.
template <class Vector>
struct QuatsOf {
    Vector x, y, z, w;
};
using Quats = QuatsOf<Floats>;

/// Loads quaternions from four rows that lie `stride` apart.
HWY_INLINE Quats load_quats(const float* from, std::size_t stride) {
    return {load(from), load(from + stride), load(from + 2 * stride), load(from + 3 * stride)};
}

template <class Vector = Floats>
HWY_INLINE void store_quats(const QuatsOf<Vector>& q, float* to, std::size_t stride) {
    const hn::DFromV<Vector> tag;
    hn::StoreU(q.x, tag, to);
    hn::StoreU(q.y, tag, to + stride);
    hn::StoreU(q.z, tag, to + 2 * stride);
    hn::StoreU(q.w, tag, to + 3 * stride);
}

template <class Vector>
HWY_INLINE Vector dot(const QuatsOf<Vector>& a, const QuatsOf<Vector>& b) {
    return hn::MulAdd(a.x, b.x, a.y * b.y) + hn::MulAdd(a.z, b.z, a.w * b.w);
}

template <class Vector>
HWY_INLINE QuatsOf<Vector> scaled(const QuatsOf<Vector>& q, Vector by) {
    return {q.x * by, q.y * by, q.z * by, q.w * by};
}

HWY_INLINE Quats add_scaled(const Quats& sum, const Quats& q, Floats by) {
    return {hn::MulAdd(q.x, by, sum.x), hn::MulAdd(q.y, by, sum.y), hn::MulAdd(q.z, by, sum.z),
            hn::MulAdd(q.w, by, sum.w)};
}

/// Normalizes each quaternion. Zero stays zero.
template <class Vector>
HWY_INLINE QuatsOf<Vector> normalized(const QuatsOf<Vector>& q) {
    const hn::DFromV<Vector> tag;
    return scaled(q, hn::Set(tag, 1.0F) / hn::Sqrt(hn::Max(dot(q, q), hn::Set(tag, 1e-30F))));
}

/// The three rows of one affine matrix in each lane.
template <class Vector>
struct AffineOf {
    QuatsOf<Vector> rows[3];
};

/// The matrices of transforms. `part(i)` gives their translations from 0, their rotations from 3 and their
/// scales from 7.
template <class Part>
HWY_INLINE AffineOf<Eights> affine_rows(const Part& part) {
    const QuatsOf<Eights> q = {part(3), part(4), part(5), part(6)};
    const Eights x2 = q.x + q.x;
    const Eights y2 = q.y + q.y;
    const Eights z2 = q.z + q.z;
    const Eights wx = q.w * x2;
    const Eights wy = q.w * y2;
    const Eights wz = q.w * z2;
    const Eights one = hn::Set(EightTag(), 1.0F);
    const Eights less_xx = hn::NegMulAdd(q.x, x2, one);
    const auto row = [&](std::size_t i, Eights x, Eights y, Eights z) HWY_ATTR {
        return QuatsOf<Eights>{x * part(7), y * part(8), z * part(9), part(i)};
    };
    return {{row(0, hn::NegMulAdd(q.z, z2, hn::NegMulAdd(q.y, y2, one)), hn::MulSub(q.x, y2, wz),
                 hn::MulAdd(q.x, z2, wy)),
             row(1, hn::MulAdd(q.x, y2, wz), hn::NegMulAdd(q.z, z2, less_xx), hn::MulSub(q.y, z2, wx)),
             row(2, hn::MulSub(q.x, z2, wy), hn::MulAdd(q.y, z2, wx), hn::NegMulAdd(q.y, y2, less_xx))}};
}

#if HWY_TARGET != HWY_SCALAR
/// Four numbers from `first`, and if there are eight lanes four more from `last`.
HWY_INLINE Eights load_fours(const float* first, [[maybe_unused]] const float* last) {
    const hn::Full128<float> four;
#if HWY_MAX_BYTES > 16
    return hn::Combine(EightTag(), hn::LoadU(four, last), hn::LoadU(four, first));
#else
    return hn::LoadU(four, first);
#endif
}

/// Transposes each four lanes of the four vectors, on their own.
template <class Vector = Floats>
HWY_INLINE QuatsOf<Vector> transposed_fours(const QuatsOf<Vector>& q) {
    const hn::DFromV<Vector> tag;
    const hn::Repartition<std::uint64_t, hn::DFromV<Vector>> pairs;
    const auto low_xy = hn::BitCast(pairs, hn::InterleaveLower(tag, q.x, q.y));
    const auto low_zw = hn::BitCast(pairs, hn::InterleaveLower(tag, q.z, q.w));
    const auto high_xy = hn::BitCast(pairs, hn::InterleaveUpper(tag, q.x, q.y));
    const auto high_zw = hn::BitCast(pairs, hn::InterleaveUpper(tag, q.z, q.w));
    return {hn::BitCast(tag, hn::InterleaveLower(pairs, low_xy, low_zw)),
            hn::BitCast(tag, hn::InterleaveUpper(pairs, low_xy, low_zw)),
            hn::BitCast(tag, hn::InterleaveLower(pairs, high_xy, high_zw)),
            hn::BitCast(tag, hn::InterleaveUpper(pairs, high_xy, high_zw))};
}

/// Reads the four vectors as a table of groups of four lanes, and writes it out column by column: the first
/// group of each vector, then the second of each, and so on. `step` is the distance from one column to the
/// next.
HWY_INLINE void store_groups(const Quats& q, float* to, std::size_t step) {
#if HWY_ARCH_X86 && HWY_MAX_BYTES == 64
    const auto pick = [](Floats a, Floats b, auto groups)
                          HWY_ATTR { return Floats{_mm512_shuffle_f32x4(a.raw, b.raw, groups.value)}; };
    const std::integral_constant<int, 0x88> even;
    const std::integral_constant<int, 0xDD> odd;
    const Floats even_xy = pick(q.x, q.y, even);
    const Floats even_zw = pick(q.z, q.w, even);
    const Floats odd_xy = pick(q.x, q.y, odd);
    const Floats odd_zw = pick(q.z, q.w, odd);
    store_quats({pick(even_xy, even_zw, even), pick(odd_xy, odd_zw, even), pick(even_xy, even_zw, odd),
                 pick(odd_xy, odd_zw, odd)},
                to, step);
#elif HWY_TARGET == HWY_AVX2
    store(hn::ConcatLowerLower(Tag(), q.y, q.x), to);
    store(hn::ConcatLowerLower(Tag(), q.w, q.z), to + 8);
    store(hn::ConcatUpperUpper(Tag(), q.y, q.x), to + step);
    store(hn::ConcatUpperUpper(Tag(), q.w, q.z), to + step + 8);
#else
    static_assert(kWidth == 4);
    static_cast<void>(step);
    store_quats(q, to, 4);
#endif
}

/// Writes a record of sixteen numbers for each lane, `size` apart, whose four quarters are that lane of the
/// arguments.
HWY_INLINE void store_records(const Quats& a, const Quats& b, const Quats& c, const Quats& d, float* to,
                              std::size_t size) {
    const Quats first = transposed_fours(a);
    const Quats second = transposed_fours(b);
    const Quats third = transposed_fours(c);
    const Quats fourth = transposed_fours(d);
    store_groups({first.x, second.x, third.x, fourth.x}, to, 4 * size);
    store_groups({first.y, second.y, third.y, fourth.y}, to + size, 4 * size);
    store_groups({first.z, second.z, third.z, fourth.z}, to + 2 * size, 4 * size);
    store_groups({first.w, second.w, third.w, fourth.w}, to + 3 * size, 4 * size);
}
#endif

/// Four numbers from each lane's own memory. `place_of(lane)` says where.
template <class PlaceOf>
HWY_INLINE QuatsOf<Eights> load_across(const PlaceOf& place_of) {
#if HWY_TARGET == HWY_SCALAR
    const float* from = place_of(0);
    return {load(from), load(from + 1), load(from + 2), load(from + 3)};
#else
    const auto own = [&](std::size_t lane)
                         HWY_ATTR { return load_fours(place_of(lane), place_of(lane + kEightWidth - 4)); };
    return transposed_fours<Eights>({own(0), own(1), own(2), own(3)});
#endif
}

}  // namespace sinew::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
