#pragma once

#include <array>
#include <map>
#include <string>

namespace sinew {

/// What the compressor may use. For each track it takes the smallest of these that keeps the bound. With
/// none, every joint has ten floats at every frame.
struct Stages {
    bool constants = true;  ///< A track that stands still keeps one value, or none if that is its rest value.
    bool linear =
        true;  ///< Keys are removed under linear interpolation, and so are steps that are not needed.
    bool spline = true;
    bool sixteen_bits = true;
    bool variable_bits = true;
    bool waves = true;

    bool operator==(const Stages&) const = default;
};

struct StageName {
    const char* word;
    bool Stages::*is_on;
};

inline constexpr std::array<StageName, 6> kStages = {{{"constants", &Stages::constants},
                                                      {"linear", &Stages::linear},
                                                      {"spline", &Stages::spline},
                                                      {"16-bit", &Stages::sixteen_bits},
                                                      {"variable", &Stages::variable_bits},
                                                      {"waves", &Stages::waves}}};

constexpr float kLeastErrorMm = 1e-4F;
constexpr float kMostErrorMm = 1000.0F;
constexpr float kMostDistanceMm = 1e5F;

struct CompressionOptions {
    float error_mm = 0.1F;
    Stages stages;
    float distance_mm = 30.0F;  ///< From each joint to the points at which its error is measured.
    bool uses_skin = false;  ///< A joint that carries skin takes the distance to its furthest vertex instead.
    std::map<std::string, float> joint_distances_mm;  ///< By name. These come before both.

    bool operator==(const CompressionOptions&) const = default;
};

}  // namespace sinew
