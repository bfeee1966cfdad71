#pragma once

#include <array>
#include <cstdint>

// Transform coding by the discrete sine transform (DST-I, a relative of the DCT). A "wave" is one basis
// function, and its "amplitude" is its coefficient. A channel is cut into blocks of frames, and the DST codes
// the residual from the line between a block's two ends. So blocks join without a seam, and each decodes on
// its own.
//
// Motion is smooth, so low frequencies have large coefficients and high ones small or none. A "profile" is a
// bit allocation: the width of each coefficient. That fixes every offset, so any block can be read on its
// own.
namespace sinew {

constexpr std::uint32_t kLongestBlock = 32;  ///< In frame intervals. A block has one coefficient fewer.
using WaveRow = std::array<float, kLongestBlock>;

/// Cuts a clip into blocks of nearly one length. It has at least one span.
class Blocks {
public:
    explicit Blocks(std::uint32_t spans)
        : spans_(spans), count_((spans + kLongestBlock - 1) / kLongestBlock) {}

    [[nodiscard]] std::uint32_t count() const { return count_; }
    /// Its first frame, which is the last of the one before.
    [[nodiscard]] std::uint32_t start(std::uint64_t block) const { return block * spans_ / count_; }
    [[nodiscard]] std::uint32_t length(std::uint32_t block) const { return start(block + 1) - start(block); }
    [[nodiscard]] std::uint32_t holding(std::uint64_t span) const {
        return ((span + 1) * count_ - 1) / spans_;
    }

private:
    std::uint32_t spans_;
    std::uint32_t count_;
};

/// The value of each orthonormal DST-I basis function at a frame of a block. The matrix is symmetric, so this
/// is also basis function `frame - 1` at the block's inner frames.
const WaveRow& wave_heights(std::uint32_t length, std::uint32_t frame);

/// The basis values at a fraction `t` of the way to the next frame, interpolated linearly and by a
/// Catmull-Rom spline.
std::array<WaveRow, 2> wave_heights_between(std::uint32_t length, std::uint32_t frame, float t);

/// A bit allocation. Each field has a coefficient's bit mask, and below that its bit offset in the block.
struct alignas(64) Profile {
    static constexpr unsigned kOffsetBits = 10;

    std::array<std::uint32_t, kLongestBlock> fields;

    [[nodiscard]] std::uint32_t mask(std::uint32_t wave) const { return fields[wave] >> kOffsetBits; }
    [[nodiscard]] std::uint32_t offset(std::uint32_t wave) const {
        return fields[wave] % (1U << kOffsetBits);
    }
    [[nodiscard]] unsigned width(std::uint32_t wave) const { return offset(wave + 1) - offset(wave); }
    [[nodiscard]] std::uint32_t bits_in(std::uint32_t length) const { return offset(length - 1); }
};

constexpr unsigned kProfileBits = 10;
constexpr unsigned kWaveStepBits = 5;
constexpr unsigned kWaveHeadBits = kProfileBits + kWaveStepBits;
constexpr unsigned kWidestWave = 20;
constexpr unsigned kProfileShapes = 51;

/// Profile 0 has no coefficients. Then come all shapes whose first coefficient has one bit, then two, and so
/// on.
const std::array<Profile, 1U << kProfileBits>& profiles();

/// Half of each quantization step for coefficients, in units of the channel's own step.
const std::array<float, 1U << kWaveStepBits>& half_wave_steps();

/// Dequantizes a coefficient, in half steps. It is a mid-rise quantizer, so one bit is a sign, and no bits
/// give zero.
inline float amplitude_of(std::uint32_t level, std::uint32_t mask) {
    return static_cast<float>(static_cast<std::int32_t>(2 * level - mask));
}

}  // namespace sinew
