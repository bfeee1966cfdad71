#pragma once

#include "engine/compress/wave_budgets.h"
#include "engine/core/bits.h"

// The inner loops of the DST fitter. A row holds the inner frames of a block, or its coefficients, and then
// zeros.
namespace sinew {

/// The DST-I of a block of this length, which is its own inverse.
WaveRow sine_transform(const WaveRow& row, std::uint32_t length);

/// For each coefficient of a profile, its largest amplitude in half steps.
const WaveRow& largest_amplitudes(std::uint32_t profile);

/// One channel of a block, quantized.
struct QuantizedWaves {
    std::uint16_t profile = 0;
    std::uint8_t step = 0;
    WaveRow amplitudes{};  ///< In half steps: odd numbers, and zero where the profile has no bits.
    WaveRow sums{};        ///< Their inverse DST, in the channel's steps.
};

/// Rounds each coefficient to its nearest level under the profile and step that `waves` has.
void quantize_waves(const WaveRow& amplitudes, std::uint32_t length, QuantizedWaves& waves);

/// Coordinate descent: moves coefficients, one at a time, to the level that brings the sums nearest to
/// `wanted`, under a weight for each frame. Returns whether any has moved.
bool requantize_waves(const WaveRow& weights, std::span<const WaveRow> wanted, std::uint32_t length,
                      std::span<QuantizedWaves> channels);

/// The profiles whose first coefficient has one width, rounded up to whole vectors.
constexpr std::size_t kShapeLanes = 56;

/// Their largest amplitudes, for eight profiles side by side.
struct ShapeTable {
    std::array<std::array<std::array<float, 8>, kLongestBlock>, kShapeLanes / 8> largest{};
    std::array<std::uint8_t, kShapeLanes / 8>
        reaches{};  ///< An even number, from which on all eight are zero.
};

const ShapeTable& shape_table(unsigned first_width);

/// For each such profile: the least distortion that any step gives a spectrum, and that step.
struct ShapeScores {
    std::array<float, kShapeLanes> distortions;
    std::array<float, kShapeLanes> steps;
};

/// Tries these steps. A distortion of `limit` or more need not be exact.
ShapeScores score_shapes(const Spectrum& spectrum, std::uint32_t length, unsigned first_width,
                         std::span<const std::uint8_t> steps, float limit);

/// `sums[i] = min(sums[i], terms[i] + addend)`, and `choices` takes `choice` where that is new.
/// It may run over by less than sixteen, so `terms` must be padded with infinities, and the others with
/// anything.
void keep_least_sums(std::span<const float> terms, float addend, float choice, float* sums, float* choices);

}  // namespace sinew
