#include "engine/animation/playback.h"

#include <algorithm>
#include <cmath>

namespace sinew {

ClipTime read_clock(double clock, double duration, LoopMode mode) {
    if (mode == LoopMode::Once || duration <= 0.0) {
        return {std::clamp(clock, 0.0, duration)};
    }
    if (mode == LoopMode::PingPong) {
        return {std::abs(std::remainder(clock, 2 * duration))};
    }
    const double share = clock / duration;
    // The cast is a quicker floor, where it is one.
    const auto loops = static_cast<long long>(
        share >= 0.0 && share < 1e15 ? share : std::clamp(std::floor(share), -1e15, 1e15));
    return {std::clamp(clock - static_cast<double>(loops) * duration, 0.0, duration), loops};
}

void advance(Playhead& head, double seconds, TimeRange range, LoopMode mode) {
    if (!head.is_playing) {
        return;
    }
    const double length = range.length();
    if (length <= 0.0) {
        head = {.time = range.start, .is_reversed = head.is_reversed};
        return;
    }
    const bool is_inside = head.time >= range.start && head.time <= range.end;
    const double covered = head.is_reversed ? range.end - head.time : head.time - range.start;
    double travelled = (is_inside ? covered : 0.0) + seconds;
    if (travelled >= length && mode == LoopMode::Once) {
        travelled = length;
        head.is_playing = false;
    } else if (travelled >= length) {
        const bool turned = mode == LoopMode::PingPong && std::fmod(travelled, 2 * length) >= length;
        head.is_reversed = head.is_reversed != turned;
        head.loops += mode == LoopMode::Loop
                          ? std::llround(std::floor(travelled / length)) * (head.is_reversed ? -1 : 1)
                          : 0;
        travelled = std::fmod(travelled, length);
    }
    head.time = head.is_reversed ? range.end - travelled : range.start + travelled;
}

}  // namespace sinew
