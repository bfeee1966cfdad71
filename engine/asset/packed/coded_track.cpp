#include "engine/asset/packed/coded_track.h"

#include <bit>

namespace sinew {
namespace {

/// Calls `visit` with the DST coefficients that a block stores of a track.
void for_each_channel(const CodedTrack& track, std::uint32_t block, const auto& visit) {
    for (int channel = 0; channel < 3; ++channel) {
        if (track.codec.header.ladders[channel].has_waves) {
            visit(track.blocks[block][channel]);
        }
    }
}

void write_keys(const CodedTrack& track, std::uint32_t spans, BitWriter& bits) {
    const TrackHeader& header = track.codec.header;
    for (const CodedKey& key : track.keys) {
        bits.field(key.tick / (header.timing == Timing::Ticks ? 1 : kTicksPerFrame), header.time_bits(spans));
        track.codec.write(key.levels, bits);
    }
}

void write_block(std::span<const CodedTrack* const> tracks, std::uint32_t block, std::uint32_t length,
                 BitWriter& bits) {
    BitWriter levels;
    for (const CodedTrack* track : tracks) {
        for_each_channel(*track, block, [&](const CodedWaves& waves) {
            bits.field(waves.profile, kProfileBits);
            bits.field(waves.step, kWaveStepBits);
            for (std::uint32_t wave = 0; wave + 1 < length; ++wave) {
                levels.field(waves.levels[wave], profiles()[waves.profile].width(wave));
            }
        });
    }
    bits.append(levels);
}

/// All that one time needs of them lies together, and a directory leads to it.
void write_waves(std::span<const CodedTrack* const> tracks, const Blocks& blocks, BitWriter& bits) {
    for (std::uint32_t end = 0; end <= blocks.count(); ++end) {
        for (const CodedTrack* track : tracks) {
            track->codec.write(track->keys[end].levels, bits);
        }
    }
    BitWriter bodies;
    std::vector<std::size_t> starts;
    for (std::uint32_t block = 0; block < blocks.count(); ++block) {
        starts.push_back(bodies.size());
        write_block(tracks, block, blocks.length(block), bodies);
    }
    const unsigned width = std::bit_width(starts.back());
    bits.field(width, 5);
    for (const std::size_t start : starts) {
        bits.field(start, width);
    }
    bits.append(bodies);
}

}  // namespace

std::size_t bits_of(const CodedTrack& track, std::uint32_t spans) {
    BitWriter header;
    write_header(track.codec.header, spans, header);
    std::size_t bits =
        header.size() + track.keys.size() * (track.codec.header.time_bits(spans) + track.codec.value_bits);
    for (std::uint32_t block = 0; block < track.blocks.size(); ++block) {
        for_each_channel(track, block, [&](const CodedWaves& waves) {
            bits += kWaveHeadBits + profiles()[waves.profile].bits_in(Blocks(spans).length(block));
        });
    }
    return bits;
}

std::string assemble_clip(std::vector<CodedTrack> tracks, std::size_t joints, std::uint32_t spans) {
    const auto number = [joints](const CodedTrack& track) {
        return number_of(track.codec.header.slot, joints);
    };
    std::ranges::sort(tracks, {}, number);
    BitWriter bits;
    bits.field(spans > 0 &&
                   std::ranges::any_of(tracks, [](const CodedTrack& track) { return track.keys.size() > 1; }),
               1);
    bits.count(tracks.size());
    std::vector<const CodedTrack*> waves;
    std::size_t next = 0;
    for (const CodedTrack& track : tracks) {
        bits.count(number(track) - next);
        next = number(track) + 1;
        write_header(track.codec.header, spans, bits);
        if (track.codec.header.coding == Coding::Waves) {
            waves.push_back(&track);
        } else {
            write_keys(track, spans, bits);
        }
    }
    if (!waves.empty()) {
        write_waves(waves, Blocks(spans), bits);
    }
    return bits.bytes();
}

}  // namespace sinew
