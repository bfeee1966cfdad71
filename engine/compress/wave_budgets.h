#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "engine/asset/packed/waves.h"

namespace sinew {

/// The waves of one channel in one block, before they are rounded.
struct Spectrum {
    WaveRow amplitudes{};  ///< In steps of the channel's ladder.
    float weight = 0.0F;   ///< One such step, as a share of how far the channel may stray.
};

/// One way to spend bits on a block.
struct WaveBudget {
    std::uint32_t bits = 0;
    float distortion = 0.0F;  ///< The sum over its frames of the squared, weighted error.
    std::array<std::uint16_t, 3> profiles{};
    std::array<std::uint8_t, 3> steps{};
};

/// The level whose amplitude is nearest to so many half steps.
inline std::uint32_t nearest_level(float half_steps, std::uint32_t mask) {
    const auto top = static_cast<float>(mask);
    return static_cast<std::uint32_t>(std::clamp((half_steps + top + 1) / 2, 0.0F, top));
}

/// For each number of bits, the profiles and steps that distort least, where that beats all with fewer bits.
/// The cheapest come first. No step is tried that is finer than `finest`, weighted.
std::vector<WaveBudget> find_budgets(std::span<const Spectrum> channels, std::uint32_t length, float finest);

}  // namespace sinew
