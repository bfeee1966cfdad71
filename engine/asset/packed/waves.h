#pragma once

#include <array>
#include <cstdint>

// A channel is cut into blocks of frames. In each it is the straight line between its two ends, plus a sum of
// sine waves that are zero at both. So blocks join without a seam, and each decodes on its own.
//
// Motion is smooth, so the slow waves are large and the quick ones small or nothing. A profile says how many
// bits each wave gets. Since that fixes where every one of them lies, a whole block unpacks in a few SIMD
// instructions, which an entropy code would not.
namespace sinew {

constexpr std::uint32_t kLongestBlock = 32;  ///< In spans. It has one wave fewer.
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

/// The height of each wave at a frame of a block: the orthonormal discrete sine transform of type I. That is
/// symmetric, so this is also wave `frame - 1` at the block's inner frames.
const WaveRow& wave_heights(std::uint32_t length, std::uint32_t frame);

/// The same at a share `t` of the way to the next frame: along a straight line, and along a Catmull-Rom
/// spline.
std::array<WaveRow, 2> wave_heights_between(std::uint32_t length, std::uint32_t frame, float t);

/// For each wave, the mask of its bits, and below that their offset from those of the first.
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

/// Profile 0 has no waves. Then come all shapes whose first wave has one bit, all with two, and so on.
const std::array<Profile, 1U << kProfileBits>& profiles();

/// Half the distance between a wave's amplitudes, in steps of its channel's ladder.
const std::array<float, 1U << kWaveStepBits>& half_wave_steps();

/// In half steps. The levels lie evenly about zero, so one bit is a sign, and none is nothing.
inline float amplitude_of(std::uint32_t level, std::uint32_t mask) {
    return static_cast<float>(static_cast<std::int32_t>(2 * level - mask));
}

}  // namespace sinew
