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

/// One quaternion in each lane.
struct Quats {
    Floats x, y, z, w;
};

/// Loads quaternions from four rows that lie `stride` apart.
HWY_INLINE Quats load_quats(const float* from, std::size_t stride) {
    return {load(from), load(from + stride), load(from + 2 * stride), load(from + 3 * stride)};
}

HWY_INLINE void store_quats(const Quats& q, float* to, std::size_t stride) {
    store(q.x, to);
    store(q.y, to + stride);
    store(q.z, to + 2 * stride);
    store(q.w, to + 3 * stride);
}

HWY_INLINE Floats dot(const Quats& a, const Quats& b) {
    return hn::MulAdd(a.x, b.x, a.y * b.y) + hn::MulAdd(a.z, b.z, a.w * b.w);
}

HWY_INLINE Quats scaled(const Quats& q, Floats by) {
    return {q.x * by, q.y * by, q.z * by, q.w * by};
}

HWY_INLINE Quats add_scaled(const Quats& sum, const Quats& q, Floats by) {
    return {hn::MulAdd(q.x, by, sum.x), hn::MulAdd(q.y, by, sum.y), hn::MulAdd(q.z, by, sum.z),
            hn::MulAdd(q.w, by, sum.w)};
}

/// Normalizes each quaternion. Zero stays zero.
HWY_INLINE Quats normalized(const Quats& q) {
    return scaled(q, all(1.0F) / hn::Sqrt(hn::Max(dot(q, q), all(1e-30F))));
}

#if HWY_TARGET != HWY_SCALAR
/// Some columns of a matrix product: `columns` holds one column of the right factor in every four lanes, and
/// `left` is a whole column-major matrix. So AVX-512 does a product in four multiplications, and SSE in
/// sixteen.
HWY_INLINE Floats multiply_columns(const float* left, Floats columns) {
    const Floats xy = hn::MulAdd(hn::LoadDup128(Tag(), left), hn::Broadcast<0>(columns),
                                 hn::LoadDup128(Tag(), left + 4) * hn::Broadcast<1>(columns));
    const Floats zw = hn::MulAdd(hn::LoadDup128(Tag(), left + 8), hn::Broadcast<2>(columns),
                                 hn::LoadDup128(Tag(), left + 12) * hn::Broadcast<3>(columns));
    return xy + zw;
}

/// Transposes each four lanes of the four vectors, on their own.
HWY_INLINE Quats transposed_fours(const Quats& q) {
    const hn::Repartition<std::uint64_t, Tag> pairs;
    const auto low_xy = hn::BitCast(pairs, hn::InterleaveLower(Tag(), q.x, q.y));
    const auto low_zw = hn::BitCast(pairs, hn::InterleaveLower(Tag(), q.z, q.w));
    const auto high_xy = hn::BitCast(pairs, hn::InterleaveUpper(Tag(), q.x, q.y));
    const auto high_zw = hn::BitCast(pairs, hn::InterleaveUpper(Tag(), q.z, q.w));
    return {hn::BitCast(Tag(), hn::InterleaveLower(pairs, low_xy, low_zw)),
            hn::BitCast(Tag(), hn::InterleaveUpper(pairs, low_xy, low_zw)),
            hn::BitCast(Tag(), hn::InterleaveLower(pairs, high_xy, high_zw)),
            hn::BitCast(Tag(), hn::InterleaveUpper(pairs, high_xy, high_zw))};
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

}  // namespace sinew::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#endif
