#include "engine/compress/wave_budgets.h"

#include <bit>
#include <cmath>

#include "engine/compress/wave_kernels.h"

namespace sinew {
namespace {

constexpr float kCoarsestStep = 3.0F;
/// The limit on a frame's mean distortion. Beyond it some frame nearly always exceeds the tolerance.
constexpr float kMostDistortion = 0.6F;
/// How many bits wider than the largest coefficient a profile's first may be. When any step is allowed, so is
/// any width: a spike in the motion has no small coefficients.
constexpr int kWider = 2;

constexpr std::size_t kPadding = 16;

/// The least distortion for each number of bits from `first_bits` on, and which choice gave it.
struct Curve {
    Curve(std::uint32_t least, std::uint32_t most, float limit)
        : first_bits(least),
          size(most + 1 - least),
          distortions(size + kPadding, limit),
          choices(size + kPadding) {}

    /// Calls `visit(index)` for each entry that is under the limit, and beats all with fewer bits.
    void for_each_better(float limit, const auto& visit) const {
        for (std::uint32_t i = 0; i < size; ++i) {
            if (distortions[i] < limit) {
                limit = distortions[i];
                visit(i);
            }
        }
    }

    std::uint32_t first_bits;
    std::uint32_t size;
    std::vector<float> distortions;
    std::vector<float> choices;
};

/// They are given as if for the first channel.
std::vector<WaveBudget> channel_budgets(const Spectrum& spectrum, std::uint32_t length, float finest,
                                        float limit) {
    float largest = 0.0F;
    float energy = 0.0F;
    for (const float amplitude : spectrum.amplitudes) {
        largest = std::max(largest, std::abs(amplitude));
        energy += amplitude * amplitude * spectrum.weight * spectrum.weight;
    }
    constexpr std::uint8_t kStepCount = 1U << kWaveStepBits;
    // For each width of the first coefficient, the steps at which that is about right for the largest.
    std::array<std::array<std::uint8_t, kStepCount>, kWidestWave + 1> steps;
    std::array<std::uint8_t, kWidestWave + 1> step_counts{};
    unsigned widest = 0;
    for (std::uint8_t step = 0; step < kStepCount; ++step) {
        const float weighted = 2 * half_wave_steps()[step] * spectrum.weight;
        const float level = largest / half_wave_steps()[step];
        if (weighted <= kCoarsestStep && (weighted >= finest || step + 1U == half_wave_steps().size()) &&
            level < static_cast<float>(1U << kWidestWave)) {
            const int needed = std::max<int>(std::bit_width(static_cast<std::uint32_t>(level)), 1);
            for (int width = needed;
                 width <= std::min<int>(needed + (finest > 0.0F ? kWider : static_cast<int>(kWidestWave)),
                                        kWidestWave);
                 ++width) {
                steps[width][step_counts[width]++] = step;
                widest = std::max<unsigned>(widest, width);
            }
        }
    }
    Curve curve(0, widest * (length - 1), limit);
    curve.distortions[0] = std::min(energy, limit);
    const auto& all = profiles();
    for (unsigned width = 1; width <= widest; ++width) {
        if (step_counts[width] == 0) {
            continue;
        }
        const ShapeScores scores =
            score_shapes(spectrum, length, width, std::span(steps[width]).first(step_counts[width]), limit);
        for (std::uint32_t shape = 0; shape < kProfileShapes; ++shape) {
            const std::uint32_t profile = 1 + (width - 1) * kProfileShapes + shape;
            const std::uint32_t bits = all[profile].bits_in(length);
            const bool wins = scores.distortions[shape] < curve.distortions[bits];
            curve.choices[bits] = wins ? static_cast<float>(profile << kWaveStepBits) + scores.steps[shape]
                                       : curve.choices[bits];
            curve.distortions[bits] = std::min(curve.distortions[bits], scores.distortions[shape]);
        }
    }
    std::vector<WaveBudget> budgets;
    budgets.reserve(64);
    curve.for_each_better(limit, [&](std::uint32_t bits) {
        const auto choice = static_cast<std::uint32_t>(curve.choices[bits]);
        budgets.push_back({bits,
                           curve.distortions[bits],
                           {static_cast<std::uint16_t>(choice >> kWaveStepBits)},
                           {static_cast<std::uint8_t>(choice & mask_of(kWaveStepBits))}});
    });
    return budgets;
}

/// The best pairs of one of `others` and one of a further channel's: a min-plus convolution.
std::vector<WaveBudget> add_channel(std::span<const WaveBudget> others, std::span<const WaveBudget> own,
                                    std::size_t channel, float limit) {
    if (others.empty() || own.empty()) {
        return {};
    }
    Curve before(others.front().bits, others.back().bits, HUGE_VALF);
    for (std::size_t i = 0; i < others.size(); ++i) {
        before.distortions[others[i].bits - before.first_bits] = others[i].distortion;
        before.choices[others[i].bits - before.first_bits] = static_cast<float>(i);
    }
    Curve both(before.first_bits + own.front().bits, others.back().bits + own.back().bits, limit);
    for (std::size_t i = 0; i < own.size(); ++i) {
        const std::uint32_t shift = own[i].bits - own.front().bits;
        keep_least_sums(std::span(before.distortions).first(before.size), own[i].distortion,
                        static_cast<float>(i), &both.distortions[shift], &both.choices[shift]);
    }
    std::vector<WaveBudget> budgets;
    budgets.reserve(both.size);
    both.for_each_better(limit, [&](std::uint32_t i) {
        const WaveBudget& added = own[static_cast<std::size_t>(both.choices[i])];
        WaveBudget& budget = budgets.emplace_back(
            others[static_cast<std::size_t>(before.choices[i - (added.bits - own.front().bits)])]);
        budget.bits += added.bits;
        budget.distortion += added.distortion;
        budget.profiles[channel] = added.profiles[0];
        budget.steps[channel] = added.steps[0];
    });
    return budgets;
}

}  // namespace

std::vector<WaveBudget> find_budgets(std::span<const Spectrum> channels, std::uint32_t length, float finest) {
    const float limit = kMostDistortion * static_cast<float>(length);
    std::vector<WaveBudget> budgets(1);
    for (std::size_t channel = 0; channel < channels.size(); ++channel) {
        std::vector<WaveBudget> own = channel_budgets(channels[channel], length, finest, limit);
        budgets = channel == 0 ? std::move(own) : add_channel(budgets, own, channel, limit);
    }
    return budgets;
}

}  // namespace sinew
