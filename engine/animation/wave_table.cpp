#include "engine/animation/wave_table.h"

#include <bit>

namespace sinew {
namespace {

constexpr std::size_t kLanes = WaveTable::kLanes;

/// One channel in one block.
struct Channel {
    WaveTable::Lane lane;
    bool is_curved;
    /// In half steps. Zeros follow, as far as a tile may reach.
    std::array<std::int32_t, kLongestBlock + 8> amplitudes{};
    int cost = 0;  ///< Channels of about one cost fill their tiles well.
};

int width_of(std::int32_t amplitude) {
    return amplitude == 0 ? 0 : 1 + static_cast<int>(std::bit_width<std::uint32_t>(std::abs(amplitude)));
}

Channel dequantize(const CodedWaves& waves, std::uint32_t length, std::size_t channel, bool is_curved) {
    constexpr int kCostOfAny = 12;
    Channel made{{static_cast<std::uint8_t>(channel), waves.step}, is_curved};
    const Profile& profile = profiles()[waves.profile];
    for (std::uint32_t wave = 0; wave + 1 < length && profile.mask(wave) != 0; ++wave) {
        made.amplitudes[wave] =
            static_cast<std::int32_t>(amplitude_of(waves.levels[wave], profile.mask(wave)));
        made.cost += kCostOfAny + width_of(made.amplitudes[wave]);
    }
    return made;
}

struct PlacedTile {
    std::size_t width_index;
    WaveTable::TilePlace place;
    WaveTable::Tile words{};
};

/// Covers the coefficients of up to eight channels with the narrowest tiles that hold them. A tile has one
/// basis, so it takes only the linear channels or only the cubic ones.
void cut_tiles(std::span<const Channel> channels, std::size_t first_lane, bool is_curved,
               std::vector<PlacedTile>& tiles) {
    const auto amplitude = [&](std::size_t lane, int wave) {
        return channels[lane].is_curved == is_curved ? channels[lane].amplitudes[wave] : 0;
    };
    std::array<int, kLongestBlock + 8> widths{};
    for (std::size_t lane = 0; lane < channels.size(); ++lane) {
        for (int wave = 0; wave < std::ssize(widths); ++wave) {
            widths[wave] = std::max(widths[wave], width_of(amplitude(lane, wave)));
        }
    }
    for (int wave = 0; widths[wave] > 0;) {
        const auto width = std::ranges::find_if(WaveTable::kWidths, [&](int one) {
            return *std::max_element(&widths[wave], &widths[wave + 32 / one]) <= one;
        });
        PlacedTile tile{static_cast<std::size_t>(width - WaveTable::kWidths.begin()),
                        {static_cast<std::uint8_t>(first_lane),
                         static_cast<std::uint8_t>(wave + (is_curved ? kLongestBlock : 0))}};
        for (int shift = 32 - *width; shift >= 0; shift -= *width, ++wave) {
            for (std::size_t lane = 0; lane < channels.size(); ++lane) {
                tile.words[lane] |= (static_cast<std::uint32_t>(amplitude(lane, wave)) & mask_of(*width))
                                    << shift;
            }
        }
        tiles.push_back(tile);
    }
}

void add_block(std::vector<Channel> channels, WaveTable& table) {
    std::erase_if(channels, [](const Channel& channel) { return channel.cost == 0; });
    std::ranges::stable_sort(channels, std::greater(), [](const Channel& channel) {
        return std::pair(channel.is_curved, channel.cost);
    });
    WaveTable::Block block{.first_tile = static_cast<std::uint32_t>(table.tiles.size()),
                           .first_lane = static_cast<std::uint32_t>(table.lanes.size()),
                           .lane_count = static_cast<std::uint16_t>(channels.size())};
    std::ranges::transform(channels, std::back_inserter(table.lanes), &Channel::lane);
    std::vector<PlacedTile> tiles;
    for (std::size_t first = 0; first < channels.size(); first += kLanes) {
        for (const bool is_curved : {false, true}) {
            cut_tiles(std::span(channels).subspan(first, std::min(kLanes, channels.size() - first)), first,
                      is_curved, tiles);
        }
    }
    // Tiles that add to the same sums lie apart, so that none waits for the one before it.
    std::ranges::stable_sort(
        tiles, {}, [](const PlacedTile& tile) { return std::pair(tile.width_index, tile.place.first_wave); });
    for (const PlacedTile& tile : tiles) {
        ++block.tile_counts[tile.width_index];
        table.tiles.push_back(tile.words);
        table.tile_places.push_back(tile.place);
    }
    table.blocks.push_back(block);
}

WaveTable::Corrections gather_corrections(std::span<const PackedTrack* const> tracks, std::uint32_t spans) {
    using Corrections = WaveTable::Corrections;
    Corrections all;
    std::size_t count = 0;
    std::ranges::for_each(tracks, [&](const PackedTrack* track) { count += track->corrections.size(); });
    if (count == 0) {
        return all;
    }
    all.starts.reserve(spans + 1);
    all.levels.reserve(count);
    all.ticks.resize(count + kLanes + 1);
    std::vector<std::size_t> next(tracks.size());
    for (std::uint32_t frame = 0; frame <= spans; ++frame) {
        all.starts.push_back(all.levels.size());
        for (std::size_t track = 0; track < tracks.size(); ++track) {
            const std::span own = tracks[track]->corrections;
            const auto is_here = [&](std::size_t i) {
                return i < own.size() && own[i].tick / kTicksPerFrame == frame;
            };
            for (std::size_t& i = next[track]; is_here(i); ++i) {
                const auto [x, y, z] = own[i].levels;
                all.levels.push_back({x, y, z, static_cast<std::int16_t>(track)});
                all.ticks[all.levels.size()] = own[i].tick % kTicksPerFrame +
                                               (is_here(i - 1) ? 0 : Corrections::kIsFirst) +
                                               (is_here(i + 1) ? 0 : Corrections::kIsLast);
            }
        }
    }
    return all;
}

WaveTable make_table(const PackedClip& packed, std::span<const PackedTrack* const> tracks) {
    const Blocks blocks(packed.grid().spans());
    WaveTable table{.corrections = gather_corrections(tracks, packed.grid().spans())};
    table.groups.resize((tracks.size() + kLanes - 1) / kLanes, {});
    table.ends.resize(3 * table.groups.size() * (blocks.count() + 1), {});
    for (std::size_t i = 0; i < tracks.size(); ++i) {
        const TrackCodec& codec = tracks[i]->codec;
        WaveTable::Group& group = table.groups[i / kLanes];
        table.slots.push_back(codec.header.slot);
        table.rotation_count += codec.header.slot.part == Part::Rotation ? 1 : 0;
        for (int entry = 0; entry < 16; ++entry) {
            group.value_from_point[entry][i % kLanes] = codec.chart.value_from_point[entry / 4][entry % 4];
        }
        group.curvature[i % kLanes] = codec.chart.curvature;
        for (int channel = 0; channel < 3; ++channel) {
            group.steps[channel][i % kLanes] = codec.header.ladders[channel].step;
        }
        for (std::uint32_t end = 0; end <= blocks.count(); ++end) {
            const glm::vec4 point = packed.block_end(*tracks[i], end);
            for (int channel = 0; channel < 3; ++channel) {
                table.ends[3 * (end * table.groups.size() + i / kLanes) + channel][i % kLanes] =
                    point[channel];
            }
        }
    }
    for (std::uint32_t block = 0; block < blocks.count(); ++block) {
        const std::vector<std::array<CodedWaves, 3>> coded = packed.block_waves(block);
        std::vector<Channel> channels;
        for (std::size_t i = 0; i < 3 * tracks.size(); ++i) {
            const std::size_t track = i / 3;
            channels.push_back(dequantize(coded[tracks[track] - packed.tracks().data()][i % 3],
                                          blocks.length(block), WaveTable::channel_of(track, i % 3),
                                          tracks[track]->codec.header.is_curved));
        }
        add_block(std::move(channels), table);
        table.blocks.back().start = blocks.start(block);
        table.blocks.back().length = blocks.length(block);
    }
    [](auto&... lists) { (lists.shrink_to_fit(), ...); }(table.slots, table.blocks, table.lanes, table.tiles,
                                                         table.tile_places);
    return table;
}

}  // namespace

std::size_t WaveTable::bytes() const {
    return sizeof(WaveTable) + bytes_held(slots, groups, ends, blocks, lanes, tiles, tile_places,
                                          corrections.starts, corrections.ticks, corrections.levels);
}

std::vector<WaveTable> make_wave_tables(const PackedClip& packed) {
    std::vector<const PackedTrack*> tracks;
    for (const PackedTrack& track : packed.tracks()) {
        if (track.codec.header.coding == Coding::Waves) {
            tracks.push_back(&track);
        }
    }
    std::stable_partition(tracks.begin(), tracks.end(), [](const PackedTrack* track) {
        return track->codec.header.slot.part == Part::Rotation;
    });
    std::vector<WaveTable> tables;
    for (std::size_t first = 0; first < tracks.size(); first += WaveTable::kMostTracks) {
        tables.push_back(make_table(
            packed,
            std::span(tracks).subspan(first, std::min(WaveTable::kMostTracks, tracks.size() - first))));
    }
    return tables;
}

}  // namespace sinew
