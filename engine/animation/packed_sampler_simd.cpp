#include "engine/animation/packed_sampler.h"

// clang-format off
#include "engine/math/simd.h"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/animation/packed_sampler_simd.cpp"
#include <hwy/foreach_target.h>
#include "engine/math/simd_inl.h"
// clang-format on

HWY_BEFORE_NAMESPACE();
namespace sinew::HWY_NAMESPACE {

using WordTag = hn::RebindToUnsigned<Tag>;
using Words = hn::Vec<WordTag>;
constexpr std::size_t kChannels = WaveGroup::kChannels;

HWY_INLINE Words all_words(std::uint32_t value) {
    return hn::Set(WordTag(), value);
}

HWY_INLINE Floats to_floats(Words wholes) {
    return hn::ConvertTo(Tag(), hn::BitCast(hn::RebindToSigned<Tag>(), wholes));
}

/// Fields that follow each other, one for each lane. They lie `offsets` bits after `start`, and the first
/// lane's offset is `first`. All are within one vector's worth of memory, so each lane picks the two words
/// that its field straddles, and nothing is gathered.
HWY_INLINE Words unpack(const char* bytes, std::size_t start, std::uint32_t first,
                        [[maybe_unused]] Words offsets, Words masks) {
#if HWY_TARGET == HWY_SCALAR
    return all_words(bits_at(bytes, start + first, 32)) & masks;
#else
    const hn::Repartition<std::uint8_t, Tag> octets;
    const auto* from = reinterpret_cast<const std::uint8_t*>(bytes) + (start + first) / 8;
    const Words positions = offsets + all_words(static_cast<std::uint32_t>((start + first) % 8) - first);
    const auto words = hn::IndicesFromVec(WordTag(), hn::ShiftRight<5>(positions));
    const Words low = hn::TableLookupLanes(hn::BitCast(WordTag(), hn::LoadU(octets, from)), words);
    const Words high = hn::TableLookupLanes(hn::BitCast(WordTag(), hn::LoadU(octets, from + 4)), words);
    return ((low >> (positions & all_words(31))) | ((high + high) << hn::AndNot(positions, all_words(31)))) &
           masks;
#endif
}

/// The DST coefficients of one channel that are not yet summed.
struct Pending {
    const Profile* profile;
    std::size_t levels;
    const float* heights;
    float* sums;
};

/// One coefficient for each lane, from `wave` on, each times its basis value.
HWY_INLINE Floats add_waves(const char* bytes, const Pending& one, std::uint32_t wave, Floats sums) {
    const Words fields = hn::Load(WordTag(), &one.profile->fields[wave]);
    const Words masks = hn::ShiftRight<Profile::kOffsetBits>(fields);
    const Words levels = unpack(bytes, one.levels, wave == 0 ? 0 : one.profile->offset(wave),
                                fields & all_words(mask_of(Profile::kOffsetBits)), masks);
    return hn::MulAdd(to_floats(levels + levels - masks), load(one.heights + wave), sums);
}

/// Leaves a vector in `sums` for each channel that has DST coefficients, and their steps in `half_steps`.
/// Most profiles end early, and a branch on that would often be mispredicted. So each pass lists the channels
/// that the next one has work for.
HWY_INLINE void sum_waves(const char* bytes, const WaveGroup& group, WavePlace& place, float* sums,
                          float* half_steps) {
    const Profile* all_profiles = profiles().data();
    const float* all_steps = half_wave_steps().data();
    const std::uint32_t length = place.length;
    std::size_t heads = place.heads;
    std::size_t levels = place.levels;
    std::array<Pending, kChannels> pending;
    std::size_t count = 0;
    for (const WaveGroup::Waving waving : std::span(group.waving).first(group.waving_count)) {
        const std::uint32_t head = bits_at(bytes, heads, kWaveHeadBits);
        const Pending one{all_profiles + (head & mask_of(kProfileBits)), levels,
                          place.heights[waving.is_curved ? 1 : 0].data(), sums + waving.channel * kWidth};
        half_steps[waving.channel] = all_steps[head >> kProfileBits];
        store(add_waves(bytes, one, 0, all(0.0F)), one.sums);
        pending[count] = one;
        count += one.profile->mask(kWidth) != 0 ? 1 : 0;
        heads += kWaveHeadBits;
        levels += one.profile->bits_in(length);
    }
    place.heads = heads;
    place.levels = levels;
    for (std::uint32_t wave = kWidth; wave < kLongestBlock; wave += kWidth) {
        for (const Pending one : std::span(pending).first(std::exchange(count, 0))) {
            store(add_waves(bytes, one, wave, load(one.sums)), one.sums);
            if constexpr (2 * kWidth < kLongestBlock) {
                pending[count] = one;
                count += one.profile->mask((wave + kWidth) % kLongestBlock) != 0 ? 1 : 0;
            }
        }
    }
}

/// The sums of the lanes of so many vectors, side by side. Adding neighbours all along takes a third of the
/// instructions that each vector would on its own.
template <std::size_t kVectors>
HWY_INLINE Floats add_up(const float* vectors) {
    if constexpr (kVectors == 1) {
        return load(vectors);
    } else {
#if HWY_TARGET != HWY_SCALAR
        const Floats low = add_up<kVectors / 2>(vectors);
        const Floats high = add_up<kVectors / 2>(vectors + kVectors / 2 * kWidth);
        return hn::ConcatEven(Tag(), high, low) + hn::ConcatOdd(Tag(), high, low);
#endif
    }
}

/// Adds the line between the block's ends, and dequantizes into the coordinates of each track's chart.
HWY_INLINE void find_points(const char* bytes, const WavePlace& place, const WaveGroup& group,
                            const float* sums, const float* half_steps, float* points) {
    for (std::size_t i = 0; i < 3 * group.size; i += kWidth) {
        const Words offsets = hn::Load(WordTag(), &group.positions[i]);
        const Words masks = hn::Load(WordTag(), &group.masks[i]);
        const Floats from = to_floats(unpack(bytes, place.ends[0], group.positions[i], offsets, masks));
        const Floats to = to_floats(unpack(bytes, place.ends[1], group.positions[i], offsets, masks));
        const Floats level = hn::MulAdd(add_up<kWidth>(sums + i * kWidth), load(half_steps + i),
                                        hn::MulAdd(to - from, all(place.share), from));
        store(hn::MulAdd(load(&group.steps[i]), level, load(&group.origins[i])), points + i);
    }
}

/// `Chart::value_at` for a whole group, into four rows.
HWY_INLINE void find_values(const WaveGroup& group, const float* points, float* values) {
    for (std::size_t lane = 0; lane < group.size; lane += kWidth) {
        const auto column = [&](std::size_t i)
                                HWY_ATTR { return load_quats(&group.charts[4 * i][lane], Pose::kLanes); };
        Floats x;
        Floats y;
        Floats z;
        hn::LoadInterleaved3(Tag(), points + 3 * lane, x, y, z);
        const Floats bend = load(&group.curvature[lane]) * hn::MulAdd(x, x, hn::MulAdd(y, y, z * z));
        const Quats sum = add_scaled(add_scaled(add_scaled(scaled(column(0), x), column(1), y), column(2), z),
                                     column(3), all(1.0F) - bend);
        store_quats(scaled(sum, all(1.0F) / (all(1.0F) + bend)), values + lane, Pose::kLanes);
    }
}

void sample_groups(const char* bytes, WavePlace& place, std::span<const WaveGroup> groups, Pose& pose) {
    // A channel without coefficients finds old sums here, and a step of zero.
    alignas(64) std::array<float, kChannels * kWidth> sums{};
    alignas(64) std::array<float, kChannels> points{};
    alignas(64) std::array<float, 4 * Pose::kLanes> values;
    for (const WaveGroup& group : groups) {
        alignas(64) std::array<float, kChannels> half_steps{};
        sum_waves(bytes, group, place, sums.data(), half_steps.data());
        find_points(bytes, place, group, sums.data(), half_steps.data(), points.data());
        find_values(group, points.data(), values.data());
        for (std::size_t lane = 0; lane < group.size; ++lane) {
            const float* own = &values[lane];
            const glm::vec4 value(own[0], own[Pose::kLanes], own[2 * Pose::kLanes], own[3 * Pose::kLanes]);
            if (group.slots[lane].part == Part::Rotation) [[likely]] {
                pose.set_rotation(group.slots[lane].target, to_rotation(value));
            } else {
                set_value(pose, group.slots[lane], value);
            }
        }
    }
}

}  // namespace sinew::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sinew {

HWY_EXPORT(sample_groups);

void PackedSampler::sample_waves(double place, Pose& pose) const {
    WavePlace found = packed_.wave_place(place);
    HWY_DYNAMIC_DISPATCH(sample_groups)(packed_.bytes(), found, groups_, pose);
}

}  // namespace sinew
#endif
