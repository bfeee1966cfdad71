#include "engine/asset/packed/packed_clip.h"

#include <bit>

#include "engine/asset/limits.h"
#include "engine/asset/packed/range_coded_waves.h"

namespace sinew {
namespace {

constexpr std::size_t kPadding = 192;

FrameGrid sound_grid(double duration, double fps) {
    require_sound(FrameGrid::spans_in(duration, fps) <= FrameGrid::kMostSpans, "too many frames");
    return {duration, fps};
}

std::size_t key_position(const PackedTrack& track, std::size_t index) {
    return track.position + index * (track.time_bits + track.codec.value_bits);
}

/// Reads the next channel, and moves `place` on to the channel after.
CodedWaves take_waves(const char* bytes, WavePlace& place) {
    CodedWaves waves{static_cast<std::uint16_t>(bits_at(bytes, place.heads, kProfileBits)),
                     static_cast<std::uint8_t>(bits_at(bytes, place.heads + kProfileBits, kWaveStepBits))};
    const Profile& profile = profiles()[waves.profile];
    for (std::uint32_t wave = 0; wave + 1 < place.length; ++wave) {
        waves.levels[wave] = bits_at(bytes, place.levels + profile.offset(wave), profile.width(wave));
    }
    place.heads += kWaveHeadBits;
    place.levels += profile.bits_in(place.length);
    return waves;
}

/// The inverse DST of the next channel, in quantization steps.
float sum_next_waves(const char* bytes, bool is_curved, WavePlace& place) {
    const CodedWaves waves = take_waves(bytes, place);
    const Profile& profile = profiles()[waves.profile];
    float sum = 0.0F;
    for (std::uint32_t wave = 0; wave + 1 < place.length; ++wave) {
        sum += amplitude_of(waves.levels[wave], profile.mask(wave)) * place.heights[is_curved ? 1 : 0][wave];
    }
    return sum * half_wave_steps()[waves.step];
}

}  // namespace

PackedClip::PackedClip(const Character& character, const Clip& clip)
    : bytes_(clip.packed + std::string(kPadding, '\0')), grid_(sound_grid(clip.duration, clip.fps)) {
    BitReader bits({bytes_.data(), clip.packed.size()});
    const bool is_range_coded = bytes_.front() == kRangeCodedMark;
    if (is_range_coded) {
        bits.skip(8);
        read_rate(clip, bits);
    }
    bits.skip(1);  // It is there for `animates_anything`.
    std::uint32_t count = 0;
    bits.count(count);
    for (std::size_t number = 0; tracks_.size() < count; ++number) {
        const std::size_t start = bits.position();
        std::uint32_t skipped = 0;
        bits.count(skipped);
        number += skipped;
        require_sound(number < slot_count(character), "a track that moves nothing");
        const Slot slot = slot_numbered(number, character.skeleton.size());
        PackedTrack track{{read_header(slot, grid_.spans(), bits), rest_value(character, slot)}};
        if (track.codec.header.coding == Coding::Waves) {
            track.position = std::exchange(row_bits_, row_bits_ + track.codec.value_bits);
        } else {
            track.time_bits = track.codec.header.time_bits(grid_.spans());
            track.position = bits.skip(key_position(track, track.codec.header.key_count));
            check_keys(track);
        }
        track.bits = bits.position() - start;
        tracks_.push_back(track);
    }
    if (std::ranges::none_of(
            tracks_, [](const PackedTrack& track) { return track.codec.header.coding == Coding::Waves; })) {
        return;
    }
    ends_ = bits.skip(row_bits_ * (Blocks(grid_.spans()).count() + 1));
    if (is_range_coded) {
        expand_waves(bits.position(), clip.packed);
    } else {
        check_waves(bits, true);
    }
}

void PackedClip::read_rate(const Clip& clip, BitReader& bits) {
    if (bits.read(1) != 0) {
        const auto fps = std::bit_cast<double>(std::array{bits.read(32), bits.read(32)});
        require_sound(std::isnormal(fps) && fps > 0.0, "a frame rate that is no number");
        grid_ = sound_grid(clip.duration, fps);
    }
}

/// Puts the blocks in their fixed widths in place of the range code, which starts at the next whole byte.
void PackedClip::expand_waves(std::size_t position, std::string_view packed) {
    std::vector<CodedTrack> coded;
    std::vector<CodedTrack*> waves;
    std::vector<PackedTrack*> owners;
    coded.reserve(tracks_.size());
    for (PackedTrack& track : tracks_) {
        if (track.codec.header.coding == Coding::Waves) {
            waves.push_back(&coded.emplace_back(CodedTrack{track.codec}));
            owners.push_back(&track);
        }
    }
    const std::size_t start = (position + 7) / 8;
    const std::vector<std::size_t> sizes = decode_waves(packed.substr(start), waves, grid_.spans());
    for (std::size_t i = 0; i < owners.size(); ++i) {
        owners[i]->bits += 8 * sizes[i];
        owners[i]->corrections = std::move(coded[i].corrections);
    }
    BitWriter blocks;
    write_blocks({waves.data(), waves.size()}, Blocks(grid_.spans()), blocks);
    bytes_ = std::string(packed.substr(0, start)) + blocks.bytes() + std::string(kPadding, '\0');
    BitReader bits({bytes_.data(), bytes_.size() - kPadding});
    bits.skip(8 * start);
    check_waves(bits, false);
}

void PackedClip::check_keys(const PackedTrack& track) const {
    const TrackHeader& header = track.codec.header;
    if (track.time_bits == 0 && header.precision != Precision::Float) {
        return;
    }
    for (std::uint32_t index = 0; index < header.key_count; ++index) {
        const Key one = key(track, index);
        require_sound(index == 0 ? one.tick == 0 : one.tick >= tick_of(track, index - 1),
                      "keys out of order");
        require_sound(header.precision != Precision::Float ||
                          glm::all(glm::lessThanEqual(glm::abs(one.point), glm::vec4(limits::kMagnitude))),
                      "a key that is no number");
    }
}

void PackedClip::check_waves(BitReader& bits, bool counts_bits) {
    const Blocks blocks(grid_.spans());
    entry_bits_ = bits.read(5);
    directory_ = bits.skip(std::size_t{entry_bits_} * blocks.count());
    bodies_ = bits.position();
    std::vector<PackedTrack*> owners;  // The track of each channel that has DST coefficients.
    for (PackedTrack& track : tracks_) {
        if (track.codec.header.coding == Coding::Waves) {
            track.bits += std::size_t{track.codec.value_bits} * (blocks.count() + 1);
            owners.insert(owners.end(),
                          std::ranges::count(track.codec.header.ladders, true, &Ladder::has_waves), &track);
        }
    }
    head_bits_ = owners.size() * kWaveHeadBits;
    for (std::uint32_t block = 0; block < blocks.count(); ++block) {
        require_sound(wave_place(blocks.start(block)).heads == bits.position(), "a wrong directory");
        std::size_t level_bits = 0;
        for (PackedTrack* track : owners) {
            const std::uint32_t own =
                profiles()[bits.read(kWaveHeadBits) & mask_of(kProfileBits)].bits_in(blocks.length(block));
            track->bits += counts_bits ? kWaveHeadBits + own : 0;
            level_bits += own;
        }
        bits.skip(level_bits);
    }
}

std::uint32_t PackedClip::tick_of(const PackedTrack& track, std::uint32_t index) const {
    const std::uint32_t time =
        track.time_bits == 0 ? index : bits_at(bytes(), key_position(track, index), track.time_bits);
    return track.codec.header.timing == Timing::Ticks ? time : time * kTicksPerFrame;
}

Key PackedClip::key(const PackedTrack& track, std::uint32_t index) const {
    return {tick_of(track, index),
            track.codec.point_at(track.codec.read(bytes(), key_position(track, index) + track.time_bits))};
}

glm::vec4 PackedClip::keyed_value(const PackedTrack& track, double place, std::uint32_t tick) const {
    const TrackHeader& header = track.codec.header;
    std::uint32_t index = track.time_bits == 0 ? std::min(tick / kTicksPerFrame, header.key_count - 1) : 0;
    for (std::uint32_t left = track.time_bits == 0 ? 1 : header.key_count; left > 1; left -= left / 2) {
        index += tick_of(track, index + left / 2) <= tick ? left / 2 : 0;
    }
    const KeySpan span(header, index, [&](std::uint32_t i) { return key(track, i); });
    return track.codec.value_at(span.point_at(place * kTicksPerFrame));
}

WavePlace PackedClip::wave_place(double place) const {
    const Blocks blocks(grid_.spans());
    const std::uint32_t span = std::min(static_cast<std::uint32_t>(place), grid_.spans() - 1);
    const std::uint32_t block = blocks.holding(span);
    const std::uint32_t start = blocks.start(block);
    WavePlace found;
    found.length = blocks.start(block + 1) - start;
    found.share = static_cast<float>(place - start) / static_cast<float>(found.length);
    found.ends = {ends_ + block * row_bits_, ends_ + (block + 1) * row_bits_};
    found.heads = bodies_ + bits_at(bytes(), directory_ + std::size_t{block} * entry_bits_, entry_bits_);
    found.levels = found.heads + head_bits_;
    found.heights = wave_heights_between(found.length, span - start, static_cast<float>(place - span));
    return found;
}

glm::vec4 PackedClip::block_end(const PackedTrack& track, std::uint32_t end) const {
    return track.codec.point_at(track.codec.read(bytes(), ends_ + end * row_bits_ + track.position));
}

std::vector<std::array<CodedWaves, 3>> PackedClip::block_waves(std::uint32_t block) const {
    WavePlace place = wave_place(Blocks(grid_.spans()).start(block));
    std::vector<std::array<CodedWaves, 3>> waves(tracks_.size());
    for (std::size_t i = 0; i < 3 * tracks_.size(); ++i) {
        if (tracks_[i / 3].codec.header.ladders[i % 3].has_waves) {
            waves[i / 3][i % 3] = take_waves(bytes(), place);
        }
    }
    return waves;
}

std::vector<glm::vec4> PackedClip::decode(double time) const {
    const double place = grid_.place_of(time);
    std::optional<WavePlace> waves;
    std::vector<glm::vec4> values;
    for (const PackedTrack& track : tracks_) {
        const TrackCodec& codec = track.codec;
        if (codec.header.coding != Coding::Waves) {
            values.push_back(keyed_value(track, place, grid_.tick_at(time)));
            continue;
        }
        waves = waves ? waves : wave_place(place);
        const Levels from = codec.read(bytes(), waves->ends[0] + track.position);
        const Levels to = codec.read(bytes(), waves->ends[1] + track.position);
        const glm::vec3 correction = correction_at(track.corrections, place * kTicksPerFrame);
        glm::vec4 point(0.0F);
        for (int channel = 0; channel < 3; ++channel) {
            const Ladder& ladder = codec.header.ladders[channel];
            const float line =
                std::lerp(static_cast<float>(from[channel]), static_cast<float>(to[channel]), waves->share);
            point[channel] = ladder.value_of(
                line + correction[channel] +
                (ladder.has_waves ? sum_next_waves(bytes(), codec.header.is_curved, *waves) : 0.0F));
        }
        values.push_back(codec.value_at(point));
    }
    return values;
}

}  // namespace sinew
