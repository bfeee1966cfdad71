#include "engine/compress/fit_block.h"

#include "engine/compress/fit_corrections.h"
#include "engine/compress/wave_kernels.h"

namespace sinew {
namespace {

/// The limit on the frames' mean squared error. Beyond it refinement seldom brings the worst within 1.
constexpr float kHopelessMean = 0.5F;
constexpr int kPolishRounds = 5;
/// The finest step that is tried at first, as a share of the tolerance.
constexpr float kUsualFinestStep = 0.6F;

/// The samples on the frames of a block, with both ends. Those between them are between the frames.
std::array<std::uint32_t, kLongestBlock + 1> samples_on_frames(const TrackGoal& goal, std::uint32_t block) {
    const Blocks blocks(goal.spans);
    std::array<std::uint32_t, kLongestBlock + 1> samples{};
    auto sample = std::ranges::lower_bound(goal.samples, blocks.start(block) * kTicksPerFrame, {},
                                           &TrackGoal::Sample::tick);
    for (std::uint32_t frame = 0, length = blocks.length(block); frame <= length; ++sample) {
        if (sample->tick % kTicksPerFrame == 0) {
            samples[frame++] = sample - goal.samples.begin();
        }
    }
    return samples;
}

/// Rows hold the inner frames of the block, in quantization steps.
class BlockFitter {
public:
    using Attempt = std::array<QuantizedWaves, 3>;

    BlockFitter(const TrackGoal& goal, const ChartedTrack& charted, const CodedTrack& track,
                std::uint32_t block)
        : goal_(goal),
          codec_(track.codec),
          charted_(charted),
          samples_(samples_on_frames(goal, block)),
          length_(Blocks(goal.spans).length(block)),
          channels_(goal.slot.channels()),
          ends_{track.keys[block].levels, track.keys[block + 1].levels},
          tolerance_(goal.tolerance.in_block(std::span(samples_).subspan(1, length_ - 1), codec_.chart)) {
        const glm::vec3 room = find_room(goal, charted, samples_[0], samples_[length_]);
        for (int channel = 0; channel < channels_; ++channel) {
            const Ladder& ladder = codec_.header.ladders[channel];
            for (std::uint32_t i = 0; i + 1 < length_; ++i) {
                lines_[channel][i] = line_at(channel, i + 1);
                wanted_[channel][i] =
                    (charted.points[samples_[i + 1]][channel] - ladder.origin) / ladder.step -
                    lines_[channel][i];
            }
            spectra_[channel] = {sine_transform(wanted_[channel], length_), ladder.step / room[channel]};
        }
    }

    /// More bits nearly always help, so it bisects.
    [[nodiscard]] std::optional<Attempt> search(float finest_step) const {
        const std::vector<WaveBudget> budgets =
            find_budgets(std::span(spectra_).first(channels_), length_, finest_step);
        std::optional<Attempt> best;
        for (std::size_t first = 0, end = budgets.size(); first < end;) {
            const std::size_t middle = (first + end) / 2;
            Attempt attempt;
            for (int channel = 0; channel < channels_; ++channel) {
                attempt[channel].profile = budgets[middle].profiles[channel];
                attempt[channel].step = budgets[middle].steps[channel];
                quantize_waves(spectra_[channel].amplitudes, length_, attempt[channel]);
            }
            if (polish(attempt)) {
                best = attempt;
                end = middle;
            } else {
                first = middle + 1;
            }
        }
        return best;
    }

    void write(const Attempt& attempt, std::array<CodedWaves, 3>& waves, std::span<glm::vec4> values) const {
        for (int channel = 0; channel < channels_; ++channel) {
            waves[channel] = {attempt[channel].profile, attempt[channel].step};
            const WaveRow& largest = largest_amplitudes(attempt[channel].profile);
            for (std::uint32_t wave = 0; wave + 1 < length_; ++wave) {
                waves[channel].levels[wave] =
                    static_cast<std::uint32_t>(attempt[channel].amplitudes[wave] + largest[wave]) / 2;
            }
        }
        const std::array<WaveRow, 3> points = points_of(attempt);
        for (std::uint32_t i = 0; i + 1 < length_; ++i) {
            values[samples_[i + 1]] = codec_.chart.value_at({points[0][i], points[1][i], points[2][i]});
        }
    }

    /// Fits the samples between frames, and sets their values.
    std::optional<std::vector<Correction>> correct(const Attempt& attempt,
                                                   std::span<glm::vec4> values) const {
        std::vector<Correction> corrections;
        std::vector<glm::vec3> foretold;
        for (std::uint32_t frame = 0; frame < length_; ++frame) {
            foretold.clear();
            for (std::uint32_t sample = samples_[frame] + 1; sample < samples_[frame + 1]; ++sample) {
                const auto t =
                    static_cast<float>(goal_.samples[sample].tick % kTicksPerFrame) / kTicksPerFrame;
                foretold.push_back(levels_between(attempt, frame, t));
            }
            if (!foretold.empty() &&
                !fit_corrections({goal_, charted_, codec_, samples_[frame] + 1, foretold}, corrections,
                                 values)) {
                return std::nullopt;
            }
        }
        return corrections;
    }

private:
    [[nodiscard]] float line_at(int channel, std::uint32_t frame) const {
        const auto from = static_cast<float>(ends_[0][channel]);
        return from + (static_cast<float>(ends_[1][channel]) - from) *
                          (static_cast<float>(frame) / static_cast<float>(length_));
    }

    [[nodiscard]] std::array<WaveRow, 3> points_of(const Attempt& attempt) const {
        std::array<WaveRow, 3> points;
        for (std::size_t channel = 0; channel < points.size(); ++channel) {
            const Ladder ladder = codec_.header.ladders[channel];
            for (std::size_t i = 0; i < kLongestBlock; ++i) {
                points[channel][i] = ladder.value_of(lines_[channel][i] + attempt[channel].sums[i]);
            }
        }
        return points;
    }

    /// What `wave_heights_between` makes of the frames, in quantization steps.
    [[nodiscard]] glm::vec3 levels_between(const Attempt& attempt, std::uint32_t frame, float t) const {
        const auto at = [&](std::uint32_t own) {
            glm::vec3 levels;
            for (int channel = 0; channel < 3; ++channel) {
                levels[channel] =
                    line_at(channel, own) + (own % length_ == 0 ? 0.0F : attempt[channel].sums[own - 1]);
            }
            return levels;
        };
        const auto bend_at = [&](std::uint32_t own) {
            own = std::clamp(own, 1U, length_ - 1);
            return at(own - 1) - 2.0F * at(own) + at(own + 1);
        };
        const glm::vec3 line = glm::mix(at(frame), at(frame + 1), t);
        return codec_.header.is_curved && length_ > 1
                   ? line - t * (1 - t) / 2 * glm::mix(bend_at(frame), bend_at(frame + 1), t)
                   : line;
    }

    /// Rounding each coefficient to its nearest level gives the least mean error, but the bound is on the
    /// worst frame. So the worst frames are weighted up, round by round, and the coefficients quantized
    /// again. This is Lawson's algorithm.
    bool polish(Attempt& attempt) const {
        WaveRow weights;
        weights.fill(1.0F);
        WaveRow excesses;
        bool has_moved = true;
        for (int round = 0; round < kPolishRounds; ++round) {
            if (has_moved) {
                excesses = tolerance_->excesses(points_of(attempt));
                const auto [total, strays] = sum_up(excesses);
                if (!(total <= kHopelessMean * static_cast<float>(length_))) {
                    return false;
                }
                if (strays == 0.0F) {
                    return true;
                }
            }
            for (std::size_t i = 0; i < kLongestBlock; ++i) {
                // It shrinks by up to half, or grows by up to four times.
                const float excess = excesses[i] < 4.0F ? excesses[i] : 4.0F;
                const float grown = 0.3F + excess;
                const float shrunk = (1 + excess) / 2;
                weights[i] *= glm::mix(shrunk, grown, excess > 1.0F ? 1.0F : 0.0F);
            }
            has_moved = round + 1 < kPolishRounds && requantize_waves(weights, wanted_, length_, attempt);
        }
        return false;
    }

    /// The sum of the excesses, and how many are over 1. Four partial sums let the compiler vectorize it.
    static std::pair<float, float> sum_up(const WaveRow& excesses) {
        glm::vec4 totals(0.0F);
        glm::vec4 strays(0.0F);
        for (std::size_t i = 0; i < kLongestBlock; i += 4) {
            for (int lane = 0; lane < 4; ++lane) {
                totals[lane] += excesses[i + lane];
                strays[lane] += excesses[i + lane] > 1.0F ? 1.0F : 0.0F;
            }
        }
        return {totals.x + totals.y + totals.z + totals.w, strays.x + strays.y + strays.z + strays.w};
    }

    const TrackGoal& goal_;
    const TrackCodec& codec_;
    const ChartedTrack& charted_;
    std::array<std::uint32_t, kLongestBlock + 1> samples_;
    std::uint32_t length_;
    int channels_;
    std::array<Levels, 2> ends_;
    std::unique_ptr<BlockTolerance> tolerance_;
    std::array<WaveRow, 3> lines_{};
    std::array<WaveRow, 3> wanted_{};  ///< The residual from the lines, which the DST codes.
    std::array<Spectrum, 3> spectra_;
};

}  // namespace

std::optional<std::vector<Correction>> fit_block(const TrackGoal& goal, const ChartedTrack& charted,
                                                 std::uint32_t block, Fit& fit) {
    const BlockFitter fitter(goal, charted, fit.track, block);
    std::optional<BlockFitter::Attempt> found = fitter.search(kUsualFinestStep);
    if (!found) {
        found = fitter.search(0.0F);
    }
    if (!found) {
        return std::nullopt;
    }
    fitter.write(*found, fit.track.blocks[block], fit.values);
    return fitter.correct(*found, fit.values);
}

}  // namespace sinew
