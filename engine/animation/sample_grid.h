#pragma once

#include <algorithm>
#include <cmath>

namespace sinew {

/// The evenly spaced times at which a timeline is sampled. The last is its end, even between two frames.
struct SampleGrid {
    double duration = 0.0;
    double rate = 30.0;  ///< Samples a second.
    double start = 0.0;  ///< The scene's time at the first sample.

    bool operator==(const SampleGrid&) const = default;

    [[nodiscard]] std::size_t count() const {
        return static_cast<std::size_t>(std::lround(duration * rate)) + 1;
    }
    /// From the first sample.
    [[nodiscard]] double time_of(std::size_t sample) const {
        return sample + 1 < count() ? static_cast<double>(sample) / rate : duration;
    }
    [[nodiscard]] std::size_t nearest(double time) const {
        return std::min(static_cast<std::size_t>(std::lround(std::max(time, 0.0) * rate)), count() - 1);
    }
};

}  // namespace sinew
