#pragma once

#include <array>
#include <map>
#include <string>

namespace sinew {

/// The techniques that the compressor may use. Each track gets the smallest that meets the error bound. With
/// none, every joint has ten floats at every frame.
struct Stages {
    bool constants = true;  ///< A constant track stores one value, or none if that is its rest value.
    /// Keyframe reduction under linear and step interpolation.
    bool linear = true;
    bool spline = true;         ///< Keyframe reduction under spline interpolation.
    bool sixteen_bits = true;   ///< 16-bit quantization.
    bool variable_bits = true;  ///< Variable bit rate quantization.
    bool waves = true;          ///< Transform coding by the DST, a relative of the DCT.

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
    std::map<std::string, float> joint_distances_mm;  ///< Distances by joint name, which override both.
    /// The bound holds between frames too, and not only at them and at the source's keys.
    bool between_frames = false;

    bool operator==(const CompressionOptions&) const = default;
};

}  // namespace sinew
