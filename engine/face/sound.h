#pragma once

#include <vector>

#include "engine/platform/files.h"

namespace sinew {

/// Mono audio, with samples from -1 to 1.
struct Sound {
    int rate = 16'000;  ///< Samples a second.
    std::vector<float> samples;

    [[nodiscard]] double duration() const { return static_cast<double>(samples.size()) / rate; }
};

constexpr double kLongestSound = 600.0;  ///< Seconds.

/// Judges by the file's extension.
bool is_sound_file(const Path& path);

/// Any rate, channel count and sample format that libsndfile reads. The channels are mixed. A file that ends
/// before its header says is an error.
Result<Sound> read_sound(const Path& path);

/// Changes the sample rate, with a low-pass filter against aliasing.
Sound resample(const Sound& sound, int rate);

}  // namespace sinew
