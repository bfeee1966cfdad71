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

using Words = hn::RebindToUnsigned<Tag>;
using Wholes = hn::RebindToSigned<Tag>;

/// The amplitudes of as many waves as there are lanes, from `wave` on. Their bits lie within one vector's
/// worth of memory, so each lane picks the two words that its own straddle, and nothing is gathered.
HWY_INLINE Floats amplitudes(const char* bytes, std::size_t start, const Profile& profile,
                             std::uint32_t wave) {
#if HWY_TARGET == HWY_SCALAR
    return all(amplitude_of(bits_at(bytes, start + profile.offset(wave), 32) & profile.mask(wave),
                            profile.mask(wave)));
#else
    const Words words;
    const hn::Repartition<std::uint8_t, Tag> octets;
    const std::uint32_t skipped = wave == 0 ? 0 : profile.offset(wave);
    const auto* first = reinterpret_cast<const std::uint8_t*>(bytes) + (start + skipped) / 8;
    const auto fields = hn::Load(words, &profile.fields[wave]);
    const auto mask = hn::ShiftRight<Profile::kOffsetBits>(fields);
    const auto position = (fields & hn::Set(words, mask_of(Profile::kOffsetBits))) +
                          hn::Set(words, static_cast<std::uint32_t>((start + skipped) % 8) - skipped);
    const auto word = hn::IndicesFromVec(words, hn::ShiftRight<5>(position));
    const auto shift = position & hn::Set(words, 31);
    const auto low = hn::TableLookupLanes(hn::BitCast(words, hn::LoadU(octets, first)), word);
    const auto high = hn::TableLookupLanes(hn::BitCast(words, hn::LoadU(octets, first + 4)), word);
    const auto level = ((low >> shift) | ((high + high) << hn::AndNot(position, hn::Set(words, 31)))) & mask;
    return hn::ConvertTo(Tag(), hn::BitCast(Wholes(), level + level - mask));
#endif
}

/// The levels of one channel of several tracks, from a row of ends.
HWY_INLINE Floats end_levels(const char* bytes, std::size_t row, const WaveGroup::Channel& channel,
                             std::size_t lane) {
    const Wholes wholes;
    const auto position =
        hn::Load(wholes, &channel.position[lane]) + hn::Set(wholes, static_cast<std::int32_t>(row % 8));
    const auto word = hn::GatherOffset(wholes, reinterpret_cast<const std::int32_t*>(bytes + row / 8),
                                       hn::ShiftRight<3>(position));
    const auto shifted = hn::BitCast(Words(), word) >> hn::BitCast(Words(), position & hn::Set(wholes, 7));
    return hn::ConvertTo(Tag(), hn::BitCast(wholes, shifted) & hn::Load(wholes, &channel.mask[lane]));
}

/// `Chart::value_at` for a whole group. `sums` has three rows, and `values` four.
HWY_INLINE void finish_group(const char* bytes, const WavePlace& place, const WaveGroup& group,
                             const float* sums, float* values) {
    for (std::size_t lane = 0; lane < group.size; lane += kWidth) {
        const auto coordinate = [&](std::size_t i) HWY_ATTR {
            const WaveGroup::Channel& channel = group.channels[i];
            const Floats from = end_levels(bytes, place.ends[0], channel, lane);
            const Floats line =
                hn::MulAdd(end_levels(bytes, place.ends[1], channel, lane) - from, all(place.share), from);
            return hn::MulAdd(load(&channel.step[lane]), line + load(sums + i * Pose::kLanes + lane),
                              load(&channel.origin[lane]));
        };
        const auto column = [&](std::size_t i)
                                HWY_ATTR { return load_quats(&group.charts[4 * i][lane], Pose::kLanes); };
        const Floats x = coordinate(0);
        const Floats y = coordinate(1);
        const Floats z = coordinate(2);
        const Floats bend = load(&group.curvature[lane]) * hn::MulAdd(x, x, hn::MulAdd(y, y, z * z));
        const Quats sum = add_scaled(add_scaled(add_scaled(scaled(column(0), x), column(1), y), column(2), z),
                                     column(3), all(1.0F) - bend);
        store_quats(scaled(sum, all(1.0F) / (all(1.0F) + bend)), values + lane, Pose::kLanes);
    }
}

void sample_groups(const char* bytes, const WavePlace& place, std::span<const WaveGroup> groups, Pose& pose) {
    const auto& all_profiles = profiles();
    const auto& half_steps = half_wave_steps();
    std::size_t heads = place.heads;
    std::size_t levels = place.levels;
    for (const WaveGroup& group : groups) {
        alignas(64) std::array<float, 3 * Pose::kLanes> sums{};
        for (const WaveGroup::Waving channel : std::span(group.waving).first(group.waving_count)) {
            const std::uint32_t head = bits_at(bytes, heads, kWaveHeadBits);
            const Profile& profile = all_profiles[head & mask_of(kProfileBits)];
            const float* heights = place.heights[channel.is_curved ? 1 : 0].data();
            Floats sum = amplitudes(bytes, levels, profile, 0) * load(heights);
            // Narrow vectors gain more by stopping at the last wave than a wrong guess costs them.
            for (std::uint32_t wave = kWidth; wave < kLongestBlock && (kWidth > 8 || profile.mask(wave) != 0);
                 wave += kWidth) {
                sum = hn::MulAdd(amplitudes(bytes, levels, profile, wave), load(heights + wave), sum);
            }
            sums[channel.place] = hn::GetLane(hn::SumOfLanes(Tag(), sum)) * half_steps[head >> kProfileBits];
            heads += kWaveHeadBits;
            levels += profile.bits_in(place.length);
        }
        alignas(64) std::array<float, 4 * Pose::kLanes> values;
        finish_group(bytes, place, group, sums.data(), values.data());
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

void PackedSampler::sample_waves(const WavePlace& place, Pose& pose) const {
    HWY_DYNAMIC_DISPATCH(sample_groups)(packed_.bytes(), place, groups_, pose);
}

}  // namespace sinew
#endif
