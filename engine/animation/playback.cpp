#include "engine/animation/playback.h"

#include <cmath>

namespace sinew {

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
        travelled = std::fmod(travelled, length);
    }
    head.time = head.is_reversed ? range.end - travelled : range.start + travelled;
}

}  // namespace sinew
