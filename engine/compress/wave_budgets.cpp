#include "engine/compress/wave_budgets.h"

#include <bit>
#include <cmath>

namespace sinew {
namespace {

constexpr float kCoarsestStep = 5.0F;
/// The limit on a frame's mean distortion. Beyond it some frame is sure to exceed the tolerance.
constexpr float kMostDistortion = 1.5F;

/// Keeps the best of the bit allocations that it is offered.
class Front {
public:
    explicit Front(std::uint32_t length) : limit_(kMostDistortion * static_cast<float>(length)) {}

    [[nodiscard]] bool wants(std::uint32_t bits, float distortion) const {
        return distortion < (bits < by_bits_.size() ? by_bits_[bits].distortion : limit_);
    }

    void take(const WaveBudget& budget) {
        by_bits_.resize(std::max<std::size_t>(by_bits_.size(), budget.bits + 1), {.distortion = limit_});
        by_bits_[budget.bits] = budget;
    }

    [[nodiscard]] std::vector<WaveBudget> budgets() const {
        std::vector<WaveBudget> kept;
        for (const WaveBudget& budget : by_bits_) {
            if (budget.distortion < (kept.empty() ? limit_ : kept.back().distortion)) {
                kept.push_back(budget);
            }
        }
        return kept;
    }

private:
    float limit_;
    std::vector<WaveBudget> by_bits_;
};

using Widths = std::array<std::uint8_t, kLongestBlock>;

const std::vector<Widths>& profile_widths() {
    static const std::vector<Widths> all = [] {
        std::vector<Widths> widths(profiles().size());
        for (std::size_t profile = 0; profile < widths.size(); ++profile) {
            for (std::uint32_t wave = 0; wave + 1 < kLongestBlock; ++wave) {
                widths[profile][wave] = profiles()[profile].width(wave);
            }
        }
        return widths;
    }();
    return all;
}

/// Offers the bit allocations that are about wide enough for the largest coefficient, at one step.
void offer_profiles(const Spectrum& spectrum, std::uint32_t length, std::uint8_t step, Front& front) {
    const float half_step = half_wave_steps()[step];
    const float largest =
        std::abs(std::ranges::max(spectrum.amplitudes, {}, [](float a) { return std::abs(a); })) / half_step;
    if (!(largest < static_cast<float>(1U << kWidestWave))) {
        return;
    }
    const unsigned needed = std::max<unsigned>(std::bit_width(static_cast<std::uint32_t>(largest)), 1U);
    const unsigned widest = std::min(needed + 2, kWidestWave);
    std::array<std::array<float, kWidestWave + 1>, kLongestBlock> losses;
    for (std::uint32_t wave = 0; wave + 1 < length; ++wave) {
        const float wanted = spectrum.amplitudes[wave] / half_step;
        for (unsigned width = 0; width <= widest; ++width) {
            const std::uint32_t mask = (1U << width) - 1;
            const float miss =
                (amplitude_of(nearest_level(wanted, mask), mask) - wanted) * half_step * spectrum.weight;
            losses[wave][width] = miss * miss;
        }
    }
    const auto& all = profiles();
    const std::vector<Widths>& widths = profile_widths();
    for (std::uint32_t profile = 1 + (std::max(needed, 2U) - 2) * kProfileShapes;
         profile <= widest * kProfileShapes; ++profile) {
        std::array<float, 2> sums{};
        for (std::uint32_t wave = 0; wave + 1 < length; ++wave) {
            sums[wave % 2] += losses[wave][widths[profile][wave]];
        }
        if (const std::uint32_t bits = all[profile].bits_in(length); front.wants(bits, sums[0] + sums[1])) {
            front.take({bits, sums[0] + sums[1], {static_cast<std::uint16_t>(profile)}, {step}});
        }
    }
}

/// They are given as if for the first channel.
std::vector<WaveBudget> channel_budgets(const Spectrum& spectrum, std::uint32_t length, float finest) {
    Front front(length);
    float energy = 0.0F;
    for (const float amplitude : spectrum.amplitudes) {
        energy += amplitude * amplitude * spectrum.weight * spectrum.weight;
    }
    if (front.wants(0, energy)) {
        front.take({0, energy});
    }
    for (std::size_t step = 0; step < half_wave_steps().size(); ++step) {
        const float weighted = 2 * half_wave_steps()[step] * spectrum.weight;
        if (weighted <= kCoarsestStep && (weighted >= finest || step + 1 == half_wave_steps().size())) {
            offer_profiles(spectrum, length, static_cast<std::uint8_t>(step), front);
        }
    }
    return front.budgets();
}

}  // namespace

std::vector<WaveBudget> find_budgets(std::span<const Spectrum> channels, std::uint32_t length, float finest) {
    std::vector<WaveBudget> budgets(1);
    for (std::size_t channel = 0; channel < channels.size(); ++channel) {
        Front front(length);
        for (const WaveBudget& own : channel_budgets(channels[channel], length, finest)) {
            for (const WaveBudget& others : budgets) {
                if (front.wants(own.bits + others.bits, own.distortion + others.distortion)) {
                    WaveBudget both{own.bits + others.bits, own.distortion + others.distortion,
                                    others.profiles, others.steps};
                    both.profiles[channel] = own.profiles[0];
                    both.steps[channel] = own.steps[0];
                    front.take(both);
                }
            }
        }
        budgets = front.budgets();
    }
    return budgets;
}

}  // namespace sinew
