#include "engine/asset/packed/range_coded_waves.h"

#include "engine/asset/limits.h"
#include "engine/core/range_coder.h"

namespace sinew {
namespace {

constexpr unsigned kTickBits = std::countr_zero(kTicksPerFrame);
constexpr std::uint32_t kSoftnessCount = 3;

/// The layout, for writing and for reading. Each step hands the coder what the tracks hold, which for a
/// decoder is nothing yet, and stores what it returns.
template <class Coder>
class WaveLayout {
public:
    WaveLayout(Coder& coder, std::uint32_t spans) : coder_(coder), spans_(spans), blocks_(spans) {}

    std::vector<std::size_t> code(std::span<CodedTrack* const> tracks) {
        for (const CodedTrack* track : tracks) {
            std::ranges::transform(track->corrections, std::back_inserter(ticks_), &Correction::tick);
        }
        std::ranges::sort(ticks_);
        ticks_.erase(std::unique(ticks_.begin(), ticks_.end()), ticks_.end());
        code_ticks();
        limits::require_at_most(tracks.size() * (ticks_.size() + spans_), limits::kKeys, "keys");
        was_corrected_.resize(ticks_.size());
        std::vector<std::size_t> sizes;
        for (CodedTrack* track : tracks) {
            const std::size_t start = coder_.bytes_so_far();
            track->blocks.resize(blocks_.count());
            for (std::size_t channel = 0; channel < 3; ++channel) {
                if (track->codec.header.ladders[channel].has_waves) {
                    code_channel(*track, channel);
                }
            }
            code_corrections(track->corrections);
            sizes.push_back(coder_.bytes_so_far() - start);
        }
        return sizes;
    }

private:
    /// A profile and a step, in the parts that they are made of.
    struct Head {
        std::int32_t first_width = 0;
        std::int32_t reach = 0;
        std::int32_t step = 0;
    };

    /// The ticks at which any track has a correction. Most are a half or a quarter of a frame.
    void code_ticks() {
        const std::uint32_t count = counts_.code(coder_, ticks_.size());
        limits::require_at_most(count, limits::kKeys, "keys");
        for (std::uint32_t i = 0, before = 0; i < count; before = ticks_[i++]) {
            ticks_.resize(std::max<std::size_t>(ticks_.size(), i + 1), before + 1);
            const std::uint32_t tick = ticks_[i];
            const std::uint64_t frame =
                before / kTicksPerFrame +
                std::uint64_t{frame_gaps_.code(coder_, tick / kTicksPerFrame - before / kTicksPerFrame)};
            const std::uint32_t zeros = tick_zeros_.code(coder_, std::countr_zero(tick));
            require_sound(frame < spans_ && zeros < kTickBits, "a correction outside its frames");
            const std::uint32_t digits =
                coder_.code_plain(tick % kTicksPerFrame >> (zeros + 1), kTickBits - 1 - zeros);
            ticks_[i] = static_cast<std::uint32_t>(frame) * kTicksPerFrame + ((2 * digits + 1) << zeros);
            require_sound(ticks_[i] > before, "corrections out of order");
        }
    }

    /// Each block's head is told by how it differs from the one before.
    void code_channel(CodedTrack& track, std::size_t channel) {
        bool had_waves = true;
        for (std::uint32_t block = 0; block < blocks_.count(); ++block) {
            CodedWaves& waves = track.blocks[block][channel];
            had_waves = coder_.code(has_waves_[had_waves ? 1 : 0], waves.profile != 0);
            if (!had_waves) {
                continue;
            }
            const std::uint32_t index = std::max<std::uint32_t>(waves.profile, 1) - 1;
            const auto change = [&](MagnitudeModel& model, std::int32_t& last, std::uint32_t value,
                                    std::uint32_t count) {
                const std::int64_t found =
                    std::int64_t{last} + model.code_signed(coder_, static_cast<std::int32_t>(value) - last);
                require_sound(found >= 0 && found < count, "a block of an unknown kind");
                return last = static_cast<std::int32_t>(found);
            };
            const std::size_t is_first = block == 0 ? 1 : 0;
            const std::uint32_t width =
                change(widths_[is_first], last_.first_width, index / kProfileShapes, kWidestWave);
            const std::uint32_t reach =
                change(reaches_[is_first], last_.reach, index % kProfileShapes / kSoftnessCount,
                       kProfileShapes / kSoftnessCount);
            const std::uint32_t softness = softnesses_[reach].code(coder_, index % kSoftnessCount);
            require_sound(softness < kSoftnessCount, "a block of an unknown kind");
            waves.step = change(steps_[is_first], last_.step, waves.step, 1U << kWaveStepBits);
            waves.profile = 1 + width * kProfileShapes + reach * kSoftnessCount + softness;
            code_levels(waves, blocks_.length(block));
        }
    }

    /// A coefficient seldom needs all of its width. The two highest bits of its magnitude can be foreseen
    /// from those of the two before it, and the sign and the other bits cannot.
    void code_levels(CodedWaves& waves, std::uint32_t length) {
        const Profile& profile = profiles()[waves.profile];
        std::array<std::uint32_t, 2> recent{};
        for (std::uint32_t wave = 0; wave + 1 < length && profile.mask(wave) != 0; ++wave) {
            const unsigned width = profile.width(wave);
            const std::uint32_t half = 1U << (width - 1);
            std::uint32_t& level = waves.levels[wave];
            const std::uint32_t size = level >= half ? level - half : half - 1 - level;
            const unsigned low_bits = width - std::min(width, 3U);
            std::uint32_t high = 0;
            auto& models =
                high_bits_[std::min(width, 6U)][wave < 2 ? 5 + wave : std::min(recent[0] + recent[1], 4U)];
            for (unsigned bit = width - 1, node = 0; bit-- > low_bits; node = 1 + high) {
                high = 2 * high + (coder_.code(models[node], (size >> bit & 1U) != 0) ? 1 : 0);
            }
            const std::uint32_t rest =
                code_plain(2 * (size & mask_of(low_bits)) + (level >= half ? 1 : 0), low_bits + 1);
            const std::uint32_t found = high << low_bits | rest / 2;
            level = rest % 2 == 1 ? half + found : half - 1 - found;
            recent = {width > 2 ? high : 1 + high, recent[0]};
        }
    }

    std::uint32_t code_plain(std::uint32_t value, unsigned width) {
        const std::uint32_t high = width > 16 ? coder_.code_plain(value >> 16U, width - 16) : 0;
        return high << 16U | coder_.code_plain(value & mask_of(16), std::min(width, 16U));
    }

    /// A track mostly has one where the track before it did.
    void code_corrections(std::vector<Correction>& corrections) {
        if (ticks_.empty() || !coder_.code(has_corrections_, !corrections.empty())) {
            return;
        }
        std::size_t next = 0;
        Correction last;
        for (std::size_t i = 0; i < ticks_.size(); ++i) {
            const bool is_in_frame = next > 0 && last.tick / kTicksPerFrame == ticks_[i] / kTicksPerFrame;
            const bool is_recent = next > 0 && ticks_[i] - last.tick < 2 * kTicksPerFrame;
            const bool has_one =
                coder_.code(is_corrected_[was_corrected_[i]][is_in_frame ? 2 : (is_recent ? 1 : 0)],
                            next < corrections.size() && corrections[next].tick == ticks_[i]);
            was_corrected_[i] = (2 * was_corrected_[i] + (has_one ? 1 : 0)) % 4;
            if (has_one) {
                corrections.resize(std::max(corrections.size(), next + 1), {ticks_[i]});
                code_correction(last, corrections[next]);
                last = corrections[next++];
            }
        }
    }

    void code_correction(const Correction& last, Correction& correction) {
        const unsigned coarseness = coarsenesses_[last.coarseness()].code(coder_, correction.coarseness());
        for (std::size_t channel = 0; channel < 3; ++channel) {
            const auto before = static_cast<std::uint32_t>(std::abs(last.levels[channel])) >> coarseness;
            const std::int64_t level =
                corrections_[std::min<unsigned>(std::bit_width(before), 5)].code_signed(
                    coder_, correction.levels[channel] / (1 << coarseness)) *
                (std::int64_t{1} << coarseness);
            require_sound(std::abs(level) <= INT16_MAX, "a correction that is too large");
            correction.levels[channel] = static_cast<std::int16_t>(level);
        }
    }

    Coder& coder_;
    std::uint32_t spans_;
    Blocks blocks_;
    std::vector<std::uint32_t> ticks_;
    std::vector<std::uint8_t> was_corrected_;  ///< For each of those, a bit for each of the last two tracks.
    Head last_;

    MagnitudeModel counts_;
    MagnitudeModel frame_gaps_;
    NumberModel<4> tick_zeros_;
    std::array<BitModel, 2> has_waves_;
    std::array<MagnitudeModel, 2> widths_;
    std::array<MagnitudeModel, 2> reaches_;
    std::array<MagnitudeModel, 2> steps_;
    std::array<NumberModel<2>, kProfileShapes / kSoftnessCount> softnesses_;
    std::array<std::array<std::array<BitModel, 3>, 7>, 7> high_bits_;
    BitModel has_corrections_;
    std::array<std::array<BitModel, 3>, 4> is_corrected_;
    std::array<NumberModel<3>, 8> coarsenesses_;
    std::array<MagnitudeModel, 6> corrections_;
};

}  // namespace

std::string encode_waves(std::span<CodedTrack* const> tracks, std::uint32_t spans) {
    RangeEncoder encoder;
    WaveLayout(encoder, spans).code(tracks);
    return encoder.finish();
}

std::vector<std::size_t> decode_waves(std::string_view bytes, std::span<CodedTrack* const> tracks,
                                      std::uint32_t spans) {
    RangeDecoder decoder(bytes);
    return WaveLayout(decoder, spans).code(tracks);
}

}  // namespace sinew
