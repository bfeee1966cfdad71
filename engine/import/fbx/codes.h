#pragma once

#include <array>

// The numbers by which FBX names frame rates and rotation orders, for the reader and the writer.
namespace sinew::fbx {

constexpr double kTicksPerSecond = 46'186'158'000.0;

/// The "TimeMode" whose rate is in "CustomFrameRate".
constexpr int kCustomTimeMode = 14;

constexpr double kNtsc = 1000.0 / 1001.0;
/// Frames a second, for each "TimeMode".
constexpr std::array<double, 19> kRateOfTimeMode = {
    30, 120, 100,  60,         50, 48, 30, 30,         30 * kNtsc, 30 * kNtsc,
    25, 24,  1000, 24 * kNtsc, 0,  96, 72, 60 * kNtsc, 120 * kNtsc};

/// For each "RotationOrder".
constexpr std::array<std::array<int, 3>, 6> kRotationOrders = {
    {{0, 1, 2}, {0, 2, 1}, {1, 2, 0}, {1, 0, 2}, {2, 0, 1}, {2, 1, 0}}};

}  // namespace sinew::fbx
