#include "engine/animation/packed_sampler.h"
#include "engine/animation/wave_table.h"

// clang-format off
#include "engine/math/simd.h"
#undef HWY_TARGET_INCLUDE
#define HWY_TARGET_INCLUDE "engine/animation/wave_table_simd.cpp"
#include <hwy/foreach_target.h>
#include "engine/math/simd_inl.h"
// clang-format on

// `PackedClip::decode` is the plain code that this must equal.
HWY_BEFORE_NAMESPACE();
namespace sinew::HWY_NAMESPACE {
namespace {

constexpr std::size_t kMostChannels = 3 * WaveTable::kMostTracks;

/// The basis values for linear tracks, those for cubic ones, and zeros as far as a tile may reach.
using Heights = std::array<float, 2 * kLongestBlock + 8>;

/// `wave_heights_between`, in vectors.
HWY_INLINE void find_heights(std::uint32_t length, std::uint32_t frame, float t, Heights& heights) {
    const WaveRow* rows = &wave_heights(length, 0);
    const std::uint32_t first = std::max(std::min(frame, length - 1), 1U);
    const std::uint32_t second = std::max(std::min(frame + 1, length - 1), 1U);
    for (std::size_t wave = 0; wave < kLongestBlock; wave += kWidth) {
        const auto at = [&](std::uint32_t row) HWY_ATTR { return load(&rows[row][wave]); };
        const auto bend_at = [&](std::uint32_t row) HWY_ATTR {
            return hn::MulAdd(at(row), all(-2.0F), at(row - 1) + at(row + 1));
        };
        const Floats line = hn::MulAdd(at(frame + 1) - at(frame), all(t), at(frame));
        const Floats bend = hn::MulAdd(bend_at(second) - bend_at(first), all(t), bend_at(first));
        store(line, &heights[wave]);
        store(hn::NegMulAdd(bend, all(t * (1 - t) / 2), line), &heights[kLongestBlock + wave]);
    }
    std::fill(heights.end() - 8, heights.end(), 0.0F);
}

/// Adds each coefficient times its basis value to its lane's sum: for the tiles of one width from `first` on,
/// and then for the wider ones.
template <std::size_t kWidthIndex = 0>
HWY_INLINE void add_tiles(const WaveTable::Block& block, const WaveTable::Tile* tile,
                          const WaveTable::TilePlace* place, const float* heights, float* sums) {
    constexpr int kBits = WaveTable::kWidths[kWidthIndex];
    const EightTag tag;
    const hn::RebindToSigned<EightTag> whole_tag;
    for (const auto* end = tile + block.tile_counts[kWidthIndex]; tile != end; ++tile, ++place) {
        const float* own_heights = heights + place->first_wave;
        float* own_sums = sums + place->first_lane;
        HWY_UNROLL(2)
        for (std::size_t lane = 0; lane < WaveTable::kLanes; lane += kEightWidth) {
            auto words =
                hn::BitCast(whole_tag, hn::Load(hn::RebindToUnsigned<EightTag>(), tile->data() + lane));
            Eights sum = hn::ConvertTo(tag, hn::ShiftRight<32 - kBits>(words)) * hn::Set(tag, own_heights[0]);
            HWY_UNROLL(8)
            for (int wave = 1; wave < 32 / kBits; ++wave) {
                words = hn::ShiftLeft<kBits % 32>(words);
                sum = hn::MulAdd(hn::ConvertTo(tag, hn::ShiftRight<32 - kBits>(words)),
                                 hn::Set(tag, own_heights[wave]), sum);
            }
            hn::Store(hn::Load(tag, own_sums + lane) + sum, tag, own_sums + lane);
        }
    }
    if constexpr (kWidthIndex + 1 < WaveTable::kWidths.size()) {
        add_tiles<kWidthIndex + 1>(block, tile, place, heights, sums);
    }
}

/// The inverse DST of each channel, in its own quantization steps. `levels` starts as zeros.
HWY_INLINE void sum_waves(const WaveTable& table, const WaveTable::Block& block, const Heights& heights,
                          float* levels) {
    alignas(64) std::array<float, kMostChannels> sums;
    HWY_UNROLL(30)
    for (std::size_t i = 0; i < kMostChannels; i += kWidth) {
        store(all(0.0F), &sums[i]);
        store(all(0.0F), levels + i);
    }
    add_tiles(block, table.tiles.data() + block.first_tile, table.tile_places.data() + block.first_tile,
              heights.data(), sums.data());
    const float* half_steps = half_wave_steps().data();
    const WaveTable::Lane* lanes = table.lanes.data() + block.first_lane;
    const std::size_t count = block.lane_count;
    HWY_UNROLL(4)
    for (std::size_t i = 0; i < count; ++i) {
        levels[lanes[i].channel] = sums[i] * half_steps[lanes[i].step];
    }
}

/// The weights of the corrections after the one that `entries` begins with. Each peaks at its own tick, and
/// is zero from its neighbours on, so no search is needed.
HWY_INLINE Eights weigh_corrections(const std::uint16_t* entries, float tick) {
    using Corrections = WaveTable::Corrections;
    const EightTag tag;
    const hn::RebindToSigned<EightTag> wholes;
    const auto entry = [&](std::size_t i) HWY_ATTR {
        return hn::PromoteTo(wholes, hn::LoadU(hn::Rebind<std::uint16_t, EightTag>(), entries + i));
    };
    const auto ticks = [&](std::size_t i) HWY_ATTR {
        return hn::ConvertTo(tag, entry(i) & hn::Set(wholes, kTicksPerFrame - 1));
    };
    const auto has = [&](int flag) HWY_ATTR {
        return hn::RebindMask(tag, hn::TestBit(entry(1), hn::Set(wholes, flag)));
    };
    const Eights before = hn::IfThenZeroElse(has(Corrections::kIsFirst), ticks(0));
    const Eights after = hn::IfThenElse(has(Corrections::kIsLast), hn::Set(tag, kTicksPerFrame), ticks(2));
    const Eights now = hn::Set(tag, tick);
    const Eights edge = hn::IfThenElse(now < ticks(1), before, after);
    return hn::Max((now - edge) / (ticks(1) - edge), hn::Zero(tag));
}

/// `correction_at`, for all tracks.
HWY_INLINE void add_corrections(const WaveTable& table, std::uint32_t frame, float t, float* levels) {
    using FourTag = hn::CappedTag<float, 4>;
    constexpr std::size_t kAtOnce = 64;
    const WaveTable::Corrections& own = table.corrections;
    if (own.starts.empty() || own.starts[frame] == own.starts[frame + 1]) {
        return;
    }
    alignas(64) std::array<float, 4 * WaveTable::kMostTracks> sums;  // Track by track.
    const std::size_t tracks = WaveTable::kLanes * table.groups.size();
    for (std::size_t i = 0; i < 4 * tracks; i += 2 * kWidth) {
        store(all(0.0F), &sums[i]);
        store(all(0.0F), &sums[i + kWidth]);
    }
    for (std::size_t first = own.starts[frame]; first < own.starts[frame + 1]; first += kAtOnce) {
        const std::size_t count = std::min(kAtOnce, own.starts[frame + 1] - first);
        alignas(64) std::array<float, kAtOnce> weights;
        for (std::size_t i = 0; i < count; i += kEightWidth) {
            hn::Store(weigh_corrections(&own.ticks[first + i], t * kTicksPerFrame), EightTag(), &weights[i]);
        }
        const std::array<std::int16_t, 4>* one = &own.levels[first];
        HWY_UNROLL(2)
        for (std::size_t i = 0; i < count; ++i) {
            for (std::size_t axis = 0; axis < 3; axis += hn::MaxLanes(FourTag())) {
                float* sum = sums.data() + 4 * std::ptrdiff_t{one[i][3]} + axis;
                const auto level =
                    hn::PromoteTo(hn::RebindToSigned<FourTag>(),
                                  hn::LoadU(hn::Rebind<std::int16_t, FourTag>(), &one[i][axis]));
                hn::Store(hn::MulAdd(hn::ConvertTo(FourTag(), level), hn::Set(FourTag(), weights[i]),
                                     hn::Load(FourTag(), sum)),
                          FourTag(), sum);
            }
        }
    }
    for (std::size_t first = 0; first < tracks; first += kEightWidth) {
        const QuatsOf<Eights> sum = load_across([&](std::size_t lane) { return &sums[4 * (first + lane)]; });
        const auto add = [&](std::size_t axis, Eights level) HWY_ATTR {
            float* to = levels + WaveTable::channel_of(first, axis);
            hn::Store(hn::MulAdd(level, hn::Set(EightTag(), Correction::kUnit), hn::Load(EightTag(), to)),
                      EightTag(), to);
        };
        add(0, sum.x);
        add(1, sum.y);
        add(2, sum.z);
    }
}

/// Adds the line between the block's ends, and does `Chart::value_at`, into four rows of `kMostTracks`.
HWY_INLINE void find_values(const WaveTable& table, std::size_t block, float share, const float* levels,
                            float* values) {
    const EightTag tag;
    const Eights one = hn::Set(tag, 1.0F);
    const std::size_t groups = table.groups.size();
    const WaveTable::Group* group = table.groups.data();
    const WaveTable::Row* from = &table.ends[3 * groups * block];
    for (const auto* end = group + groups; group != end; ++group, from += 3) {
        for (std::size_t lane = 0; lane < WaveTable::kLanes; lane += kEightWidth) {
            const auto part = [&](const WaveTable::Row& row) HWY_ATTR { return hn::Load(tag, &row[lane]); };
            const auto coordinate = [&](std::size_t channel) HWY_ATTR {
                const Eights start = part(from[channel]);
                return hn::MulAdd(
                    hn::Load(tag, levels + channel * WaveTable::kLanes + lane), part(group->steps[channel]),
                    hn::MulAdd(part(from[3 * groups + channel]) - start, hn::Set(tag, share), start));
            };
            const Eights x = coordinate(0);
            const Eights y = coordinate(1);
            const Eights z = coordinate(2);
            const Eights bend = part(group->curvature) * hn::MulAdd(x, x, hn::MulAdd(y, y, z * z));
            const Eights scale = one / (one + bend);
            HWY_UNROLL(4)
            for (std::size_t row = 0; row < 4; ++row) {
                const auto entry = [&](std::size_t column)
                                       HWY_ATTR { return part(group->value_from_point[4 * column + row]); };
                const Eights turned = hn::MulAdd(entry(0), x, hn::MulAdd(entry(1), y, entry(2) * z));
                hn::Store(hn::MulAdd(entry(3), one - bend, turned) * scale, tag,
                          values + row * WaveTable::kMostTracks + lane);
            }
        }
        levels += 3 * WaveTable::kLanes;
        values += WaveTable::kLanes;
    }
}

HWY_INLINE void scatter(const WaveTable& table, const float* values, Pose& pose) {
    constexpr std::size_t kRow = WaveTable::kMostTracks;
    for (std::size_t i = 0; i < table.rotation_count; ++i) {
        pose.set_rotation(table.slots[i].target,
                          {values[3 * kRow + i], values[i], values[kRow + i], values[2 * kRow + i]});
    }
    for (std::size_t i = table.rotation_count; i < table.slots.size(); ++i) {
        set_value(pose, table.slots[i], {values[i], values[kRow + i], values[2 * kRow + i], 0.0F});
    }
}

}  // namespace

void sample_wave_tables(std::span<const WaveTable> tables, std::uint32_t spans, double place, Pose& pose) {
    const Blocks blocks(spans);
    const std::uint32_t span = std::min(static_cast<std::uint32_t>(place), spans - 1);
    const std::uint32_t block = blocks.holding(span);
    const std::uint32_t start = tables[0].blocks[block].start;
    const std::uint32_t length = tables[0].blocks[block].length;
    alignas(64) Heights heights;
    find_heights(length, span - start, static_cast<float>(place - span), heights);
    for (const WaveTable& table : tables) {
        alignas(64) std::array<float, kMostChannels> levels;
        alignas(64) std::array<float, 4 * WaveTable::kMostTracks> values;
        sum_waves(table, table.blocks[block], heights, levels.data());
        add_corrections(table, span, static_cast<float>(place - span), levels.data());
        find_values(table, block, static_cast<float>(place - start) / static_cast<float>(length),
                    levels.data(), values.data());
        scatter(table, values.data(), pose);
    }
}

}  // namespace sinew::HWY_NAMESPACE
HWY_AFTER_NAMESPACE();

#if HWY_ONCE
namespace sinew {

HWY_EXPORT(sample_wave_tables);

void sample_wave_tables(std::span<const WaveTable> tables, std::uint32_t spans, double place, Pose& pose) {
    HWY_DYNAMIC_DISPATCH(sample_wave_tables)(tables, spans, place, pose);
}

}  // namespace sinew
#endif
