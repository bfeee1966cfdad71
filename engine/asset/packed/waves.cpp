#include "engine/asset/packed/waves.h"

#include <cmath>
#include <numbers>

#include "engine/asset/packed/track_header.h"

namespace sinew {
namespace {

/// The number of coefficients that get any bits.
constexpr std::array<std::uint32_t, 17> kReaches = {1,  2,  3,  4,  6,  8,  10, 13, 16,
                                                    20, 24, 28, 32, 40, 56, 96, 400};
/// The coefficient by which the widths have halved, if the reach is long.
constexpr std::array<std::uint32_t, 3> kSoftnesses = {4, 10, 40};
static_assert(kReaches.size() * kSoftnesses.size() == kProfileShapes);

Profile make_profile(std::uint32_t first_width, std::uint32_t reach, std::uint32_t softness) {
    Profile profile{};
    std::uint32_t offset = 0;
    for (std::uint32_t wave = 0; wave < kLongestBlock; ++wave) {
        const std::uint32_t divisor = reach * (softness + wave);
        const std::uint32_t width =
            wave < reach ? (first_width * (reach - wave) * softness + divisor - 1) / divisor : 0;
        profile.fields[wave] = mask_of(width) << Profile::kOffsetBits | offset;
        offset += width;
    }
    return profile;
}

}  // namespace

const WaveRow& wave_heights(std::uint32_t length, std::uint32_t frame) {
    alignas(64) static const auto table = [] {
        std::array<std::array<WaveRow, kLongestBlock + 1>, kLongestBlock + 1> rows{};
        for (std::uint32_t spans = 2; spans <= kLongestBlock; ++spans) {
            for (std::uint32_t at = 1; at < spans; ++at) {
                for (std::uint32_t humps = 1; humps < spans; ++humps) {
                    rows[spans][at][humps - 1] = static_cast<float>(
                        std::sqrt(2.0 / spans) * std::sin(std::numbers::pi * humps * at / spans));
                }
            }
        }
        return rows;
    }();
    return table[length][frame];
}

// The spline is the line plus a share of how much the curve bends at the two frames. A block's own end has no
// bend to read, and borrows its neighbour's.
std::array<WaveRow, 2> wave_heights_between(std::uint32_t length, std::uint32_t frame, float t) {
    const WaveRow* rows = &wave_heights(length, 0);
    const auto bend_at = [&](std::uint32_t at) {
        WaveRow bend{};
        at = std::max(std::min(at, length - 1), 1U);
        for (std::size_t wave = 0; wave < kLongestBlock; ++wave) {
            bend[wave] = rows[at - 1][wave] - 2 * rows[at][wave] + rows[at + 1][wave];
        }
        return bend;
    };
    const WaveRow first = bend_at(frame);
    const WaveRow second = bend_at(frame + 1);
    std::array<WaveRow, 2> heights;
    for (std::size_t wave = 0; wave < kLongestBlock; ++wave) {
        heights[0][wave] = rows[frame][wave] + (rows[frame + 1][wave] - rows[frame][wave]) * t;
        heights[1][wave] =
            heights[0][wave] - t * (1 - t) / 2 * (first[wave] + (second[wave] - first[wave]) * t);
    }
    return heights;
}

const std::array<Profile, 1U << kProfileBits>& profiles() {
    static const auto table = [] {
        std::array<Profile, 1U << kProfileBits> all{};
        std::size_t next = 1;
        for (std::uint32_t first_width = 1; first_width <= kWidestWave; ++first_width) {
            for (const std::uint32_t reach : kReaches) {
                for (const std::uint32_t softness : kSoftnesses) {
                    all[next++] = make_profile(first_width, reach, softness);
                }
            }
        }
        return all;
    }();
    return table;
}

const std::array<float, 1U << kWaveStepBits>& half_wave_steps() {
    static const auto table = [] {
        std::array<float, 1U << kWaveStepBits> steps{};
        for (int code = 0; code < std::ssize(steps); ++code) {
            steps[code] = step_of(kUnitStepCode + code - 16) / 2;
        }
        return steps;
    }();
    return table;
}

}  // namespace sinew
