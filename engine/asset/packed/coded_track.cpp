#include "engine/asset/packed/coded_track.h"

#include <bit>

#include "engine/asset/packed/range_coded_waves.h"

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

/// All but the DST blocks. The tracks are in order.
BitWriter write_tracks(std::span<const CodedTrack> tracks, std::size_t joints, std::uint32_t spans) {
    BitWriter bits;
    bits.field(spans > 0 &&
                   std::ranges::any_of(tracks, [](const CodedTrack& track) { return track.keys.size() > 1; }),
               1);
    bits.count(tracks.size());
    std::size_t next = 0;
    for (const CodedTrack& track : tracks) {
        const std::size_t number = number_of(track.codec.header.slot, joints);
        bits.count(number - std::exchange(next, number + 1));
        write_header(track.codec.header, spans, bits);
        if (track.codec.header.coding != Coding::Waves) {
            write_keys(track, spans, bits);
        }
    }
    for (std::uint32_t end = 0; end <= Blocks(spans).count(); ++end) {
        for (const CodedTrack& track : tracks) {
            if (track.codec.header.coding == Coding::Waves) {
                track.codec.write(track.keys[end].levels, bits);
            }
        }
    }
    return bits;
}

}  // namespace

unsigned Correction::coarseness() const {
    return std::countr_zero(static_cast<std::uint32_t>(levels[0] | levels[1] | levels[2] | 128));
}

std::size_t Correction::bits() const {
    std::size_t sum = 4;
    for (const std::int16_t level : levels) {
        sum += 1 + 3 * std::bit_width(static_cast<std::uint32_t>(std::abs(level)) >> coarseness()) / 2 +
               (level != 0 ? 1 : 0);
    }
    return sum;
}

glm::vec3 correction_at(std::span<const Correction> corrections, double tick) {
    const std::uint32_t frame_tick = static_cast<std::uint32_t>(tick) / kTicksPerFrame * kTicksPerFrame;
    const auto next = std::ranges::upper_bound(corrections, tick, {}, &Correction::tick);
    const Correction from =
        next != corrections.begin() && next[-1].tick > frame_tick ? next[-1] : Correction{frame_tick};
    const Correction to = next != corrections.end() && next->tick < frame_tick + kTicksPerFrame
                              ? *next
                              : Correction{frame_tick + kTicksPerFrame};
    const auto vector = [](const Correction& one) {
        return glm::vec3(one.levels[0], one.levels[1], one.levels[2]);
    };
    return Correction::kUnit *
           glm::mix(vector(from), vector(to), static_cast<float>((tick - from.tick) / (to.tick - from.tick)));
}

std::size_t bits_of(const CodedTrack& track, std::uint32_t spans) {
    BitWriter header;
    write_header(track.codec.header, spans, header);
    std::size_t bits =
        header.size() + track.keys.size() * (track.codec.header.time_bits(spans) + track.codec.value_bits);
    for (std::uint32_t block = 0; block < track.blocks.size(); ++block) {
        bits += bits_in_block(track, block, spans);
    }
    return bits;
}

std::size_t bits_in_block(const CodedTrack& track, std::uint32_t block, std::uint32_t spans) {
    const Blocks blocks(spans);
    std::size_t bits = 0;
    for_each_channel(track, block, [&](const CodedWaves& waves) {
        bits += kWaveHeadBits + profiles()[waves.profile].bits_in(blocks.length(block));
    });
    const auto first_from = [&](std::uint32_t end) {
        return std::ranges::lower_bound(track.corrections, blocks.start(end) * kTicksPerFrame, {},
                                        &Correction::tick);
    };
    std::for_each(first_from(block), first_from(block + 1),
                  [&](const Correction& one) { bits += one.bits(); });
    return bits;
}

// All that one time needs of them lies together, and a directory leads to it.
void write_blocks(std::span<const CodedTrack* const> tracks, const Blocks& blocks, BitWriter& bits) {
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

std::string assemble_clip(std::vector<CodedTrack> tracks, std::size_t joints, std::uint32_t spans,
                          std::optional<double> own_fps) {
    std::ranges::sort(
        tracks, {}, [joints](const CodedTrack& track) { return number_of(track.codec.header.slot, joints); });
    BitWriter plain = write_tracks(tracks, joints, spans);
    std::vector<CodedTrack*> waves;
    std::size_t plain_bits = 0;
    bool must_be_coded = own_fps && (plain.bytes().front() & 1) != 0;
    for (CodedTrack& track : tracks) {
        plain_bits += bits_of(track, spans);
        must_be_coded = must_be_coded || !track.corrections.empty();
        if (track.codec.header.coding == Coding::Waves) {
            waves.push_back(&track);
        }
    }
    if (waves.empty() && !must_be_coded) {
        return plain.bytes();
    }
    BitWriter start;
    start.field(kRangeCodedMark, 8);
    start.field(own_fps.has_value(), 1);
    for (const std::uint32_t half : std::bit_cast<std::array<std::uint32_t, 2>>(own_fps.value_or(0.0))) {
        start.field(half, own_fps ? 32 : 0);
    }
    start.append(plain);
    std::string coded = start.bytes() + (waves.empty() ? "" : encode_waves(waves, spans));
    if (must_be_coded || 8 * coded.size() < plain_bits) {
        return coded;
    }
    write_blocks({waves.data(), waves.size()}, Blocks(spans), plain);
    return plain.bytes();
}

}  // namespace sinew
