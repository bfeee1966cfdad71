#include "engine/compress/fit_waves.h"

#include "engine/compress/wave_budgets.h"

namespace sinew {
namespace {

/// The limit on the frames' mean squared error. Beyond it no refinement brings the worst within 1.
constexpr float kHopelessMean = 0.8F;
constexpr int kPolishRounds = 10;
constexpr int kPatience = 6;  ///< The bit allocations in a row that may fail before no smaller one is tried.

/// A dot product in eight partial sums, which the compiler can vectorize without changing the result.
float dot(const WaveRow& a, const WaveRow& b) {
    std::array<float, 8> sums{};
    for (std::size_t i = 0; i < a.size(); i += sums.size()) {
        for (std::size_t lane = 0; lane < sums.size(); ++lane) {
            sums[lane] += a[i + lane] * b[i + lane];
        }
    }
    return ((sums[0] + sums[4]) + (sums[1] + sums[5])) + ((sums[2] + sums[6]) + (sums[3] + sums[7]));
}

WaveRow product(const WaveRow& a, const WaveRow& b) {
    WaveRow row;
    for (std::size_t i = 0; i < row.size(); ++i) {
        row[i] = a[i] * b[i];
    }
    return row;
}

WaveRow plus_scaled(WaveRow sum, const WaveRow& row, float by) {
    for (std::size_t i = 0; i < sum.size(); ++i) {
        sum[i] += row[i] * by;
    }
    return sum;
}

/// Fits the frames inside one block, whose ends are given. Rows hold those frames, in quantization steps.
class BlockFitter {
public:
    struct Attempt {
        std::array<CodedWaves, 3> waves;
        std::array<WaveRow, 3> sums{};  ///< The inverse DST of the quantized coefficients.
    };

    BlockFitter(const TrackGoal& goal, const ChartedTrack& charted, const CodedTrack& track,
                std::uint32_t block)
        : goal_(goal),
          codec_(track.codec),
          start_(Blocks(goal.spans).start(block)),
          length_(Blocks(goal.spans).length(block)) {
        const glm::vec3 room = find_room(goal, charted, start_, start_ + length_);
        for (int channel = 0; channel < goal.slot.channels(); ++channel) {
            const Ladder& ladder = codec_.header.ladders[channel];
            for (std::uint32_t i = 0; i + 1 < length_; ++i) {
                lines_[channel][i] = std::lerp(static_cast<float>(track.keys[block].levels[channel]),
                                               static_cast<float>(track.keys[block + 1].levels[channel]),
                                               static_cast<float>(i + 1) / static_cast<float>(length_));
                wanted_[channel][i] =
                    (charted.points[start_ + 1 + i][channel] - ladder.origin) / ladder.step -
                    lines_[channel][i];
            }
            spectra_[channel].weight = ladder.step / room[channel];
            for (std::uint32_t wave = 0; wave + 1 < length_; ++wave) {
                spectra_[channel].amplitudes[wave] = dot(wanted_[channel], wave_heights(length_, wave + 1));
            }
        }
    }

    /// More bits nearly always help, so it bisects, and then tries its luck below.
    [[nodiscard]] std::optional<Attempt> search(float finest_step) const {
        const std::vector<WaveBudget> budgets =
            find_budgets(std::span(spectra_).first(goal_.slot.channels()), length_, finest_step);
        std::optional<Attempt> best;
        const auto succeeds = [&](const WaveBudget& budget) {
            const std::optional<Attempt> attempt = polish(round_to(budget));
            best = attempt ? attempt : best;
            return attempt.has_value();
        };
        auto next = std::ranges::partition_point(budgets, std::not_fn(succeeds)) - budgets.begin() - 1;
        for (int failures = 1; next > 0 && failures < kPatience;) {
            failures = succeeds(budgets[--next]) ? 0 : failures + 1;
        }
        return best;
    }

    [[nodiscard]] glm::vec4 value_at(const Attempt& attempt, std::uint32_t i) const {
        const auto channel = [&](int c) {
            return codec_.header.ladders[c].value_of(lines_[c][i] + attempt.sums[c][i]);
        };
        return codec_.chart.value_at({channel(0), channel(1), channel(2)});
    }

private:
    [[nodiscard]] Attempt round_to(const WaveBudget& budget) const {
        Attempt attempt;
        for (std::size_t channel = 0; channel < spectra_.size(); ++channel) {
            CodedWaves& waves = attempt.waves[channel] = {budget.profiles[channel], budget.steps[channel]};
            const Profile& profile = profiles()[waves.profile];
            const float half_step = half_wave_steps()[waves.step];
            for (std::uint32_t wave = 0; wave + 1 < length_ && profile.mask(wave) != 0; ++wave) {
                waves.levels[wave] =
                    nearest_level(spectra_[channel].amplitudes[wave] / half_step, profile.mask(wave));
                attempt.sums[channel] =
                    plus_scaled(attempt.sums[channel], wave_heights(length_, wave + 1),
                                half_step * amplitude_of(waves.levels[wave], profile.mask(wave)));
            }
        }
        return attempt;
    }

    /// Rounding each coefficient to its nearest level gives the least mean error, but the bound is on the
    /// worst frame. So the worst frames are weighted up, round by round, and the coefficients quantized
    /// again. This is Lawson's algorithm.
    [[nodiscard]] std::optional<Attempt> polish(Attempt attempt) const {
        WaveRow weights;
        weights.fill(1.0F);
        for (int round = 0; round < kPolishRounds; ++round) {
            float worst = 0.0F;
            float total = 0.0F;
            for (std::uint32_t i = 0; i + 1 < length_; ++i) {
                const float excess = goal_.tolerance.excess(start_ + 1 + i, value_at(attempt, i));
                worst = std::max(worst, excess);
                total += excess;
                weights[i] *= excess > 1.0F ? 0.3F + std::min(excess, 4.0F) : (1 + excess) / 2;
            }
            if (!(total <= kHopelessMean * static_cast<float>(length_))) {
                break;
            }
            if (worst <= 1.0F) {
                return attempt;
            }
            for (std::size_t channel = 0; channel < spectra_.size(); ++channel) {
                choose_levels(weights, wanted_[channel], attempt.waves[channel], attempt.sums[channel]);
            }
        }
        return std::nullopt;
    }

    /// Coordinate descent: moves each coefficient in turn to the level with the least weighted error.
    void choose_levels(const WaveRow& weights, const WaveRow& wanted, CodedWaves& waves, WaveRow& sum) const {
        const Profile& profile = profiles()[waves.profile];
        const float half_step = half_wave_steps()[waves.step];
        WaveRow missing = plus_scaled(wanted, sum, -1.0F);
        for (std::uint32_t wave = 0; wave + 1 < length_ && profile.mask(wave) != 0; ++wave) {
            const std::uint32_t mask = profile.mask(wave);
            const WaveRow& heights = wave_heights(length_, wave + 1);
            const WaveRow weighted = product(weights, heights);
            const float now = amplitude_of(waves.levels[wave], mask);
            waves.levels[wave] =
                nearest_level(now + dot(weighted, missing) / (dot(weighted, heights) * half_step), mask);
            if (const float change = half_step * (amplitude_of(waves.levels[wave], mask) - now);
                change != 0.0F) {
                sum = plus_scaled(sum, heights, change);
                missing = plus_scaled(missing, heights, -change);
            }
        }
    }

    const TrackGoal& goal_;
    const TrackCodec& codec_;
    std::uint32_t start_;
    std::uint32_t length_;
    std::array<WaveRow, 3> lines_{};
    std::array<WaveRow, 3> wanted_{};  ///< The residual from the lines, which the DST codes.
    std::array<Spectrum, 3> spectra_;
};

/// `coarseness` is the quantization step of the ends, as a fraction of their tolerance.
std::optional<Fit> fit_ends(const TrackGoal& goal, const ChartedTrack& charted, float coarseness) {
    const Blocks blocks(goal.spans);
    std::vector<glm::vec4> ends;
    for (std::uint32_t end = 0; end <= blocks.count(); ++end) {
        ends.push_back(charted.points[blocks.start(end)]);
    }
    TrackHeader header = charted.header;
    header.coding = Coding::Waves;
    header.is_curved = goal.is_curved;
    if (!make_ladders(ends, coarseness * charted.room, header)) {
        return std::nullopt;
    }
    Fit fit{.track = {{header, goal.rest}}, .values = std::vector<glm::vec4>(goal.samples.size())};
    const TrackCodec& codec = fit.track.codec;
    for (std::uint32_t end = 0; end <= blocks.count(); ++end) {
        const std::uint32_t frame = blocks.start(end);
        fit.track.keys.push_back({.levels = codec.levels_of(ends[end])});
        fit.values[frame] = codec.value_at(codec.point_at(fit.track.keys.back().levels));
        if (!goal.allows(goal.samples[frame], fit.values[frame])) {
            return std::nullopt;
        }
    }
    return fit;
}

bool fit_blocks(const TrackGoal& goal, const ChartedTrack& charted, Fit& fit) {
    const Blocks blocks(goal.spans);
    for (std::uint32_t block = 0; block < blocks.count(); ++block) {
        goal.poll();
        const BlockFitter fitter(goal, charted, fit.track, block);
        std::optional<BlockFitter::Attempt> found = fitter.search(0.3F);
        found = found ? found : fitter.search(0.0F);
        if (!found) {
            return false;
        }
        fit.track.blocks.push_back(found->waves);
        for (std::size_t channel = 0; channel < found->waves.size(); ++channel) {
            fit.track.codec.header.ladders[channel].has_waves |= found->waves[channel].profile != 0;
        }
        for (std::uint32_t i = 0; i + 1 < blocks.length(block); ++i) {
            fit.values[blocks.start(block) + 1 + i] = fitter.value_at(*found, i);
        }
    }
    fit.bits = bits_of(fit.track, goal.spans);
    return true;
}

}  // namespace

std::optional<Fit> fit_waves(const TrackGoal& goal, const ChartedTrack& charted) {
    for (const float coarseness : {1.0F, 0.7F, 0.45F, 0.2F, 0.05F}) {
        if (std::optional<Fit> fit = fit_ends(goal, charted, coarseness);
            fit && fit_blocks(goal, charted, *fit)) {
            return fit;
        }
    }
    return std::nullopt;
}

}  // namespace sinew
