#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include "engine/asset/packed/waves.h"

namespace sinew {

/// The DST coefficients of one channel in one block, before quantization.
struct Spectrum {
    WaveRow amplitudes{};  ///< In quantization steps of the channel.
    float weight = 0.0F;   ///< One such step, as a fraction of the channel's tolerance.
};

/// One bit allocation for a block, with its rate and distortion.
struct WaveBudget {
    std::uint32_t bits = 0;
    float distortion = 0.0F;  ///< The sum over its frames of the squared, weighted error.
    std::array<std::uint16_t, 3> profiles{};
    std::array<std::uint8_t, 3> steps{};
};

/// Quantizes a coefficient that is given in half steps.
inline std::uint32_t nearest_level(float half_steps, std::uint32_t mask) {
    const auto top = static_cast<float>(mask);
    return static_cast<std::uint32_t>(std::clamp((half_steps + top + 1) / 2, 0.0F, top));
}

/// The rate-distortion curve: for each number of bits, the profiles and steps that distort least, where that
/// beats all with fewer bits. The cheapest come first. No step is tried that is finer than `finest`,
/// weighted.
std::vector<WaveBudget> find_budgets(std::span<const Spectrum> channels, std::uint32_t length, float finest);

}  // namespace sinew
