#pragma once

#include "engine/asset/clip.h"

namespace sinew {

/// The times of a clip's frames, both ends included: all of them, or `most` that are spread evenly.
inline std::vector<double> frame_times(const Clip& clip, std::size_t most) {
    const auto last = static_cast<std::size_t>(last_frame(clip));
    const std::size_t spans = std::min(last, std::max<std::size_t>(most, 2) - 1);
    std::vector<double> times = {0.0};
    for (std::size_t i = 1; i <= spans; ++i) {
        const std::size_t frame = last * i / spans;
        times.push_back(std::min(static_cast<double>(frame) / clip.fps, clip.duration));
    }
    return times;
}

}  // namespace sinew
