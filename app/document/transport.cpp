#include "app/document/transport.h"

#include <algorithm>
#include <cmath>

namespace sinew {

double time_of_frame(const Clip& clip, long frame) {
    return frame >= last_frame(clip) ? clip.duration : static_cast<double>(std::max(frame, 0L)) / clip.fps;
}

long frame_at(const Clip& clip, double time) {
    return time >= clip.duration ? last_frame(clip) : std::max(std::lround(time * clip.fps), 0L);
}

long Transport::frame(const Clip& clip) const {
    return frame_at(clip, head.time);
}

void Transport::play(const Clip& clip, bool is_reversed) {
    const TimeRange played = range(clip);
    const bool is_at_end = is_reversed ? head.time <= played.start : head.time >= played.end;
    if (is_at_end && mode == LoopMode::Once) {
        head.time = is_reversed ? played.end : played.start;
    }
    head.is_reversed = is_reversed;
    head.is_playing = true;
}

void Transport::pause(const Clip& clip) {
    go_to_frame(clip, frame(clip));
}

void Transport::go_to_frame(const Clip& clip, long frame) {
    head.time = time_of_frame(clip, frame);
    head.loops = frame <= 0 ? 0 : head.loops;
    head.is_playing = false;
}

void Transport::step(const Clip& clip, int direction) {
    const long first = frame_at(clip, range(clip).start);
    const long last = frame_at(clip, range(clip).end);
    const bool wraps = mode != LoopMode::Once && frame(clip) == (direction > 0 ? last : first);
    go_to_frame(clip, wraps ? (direction > 0 ? first : last) : frame(clip) + direction);
}

void Transport::step_to_key(std::span<const float> key_times, int direction) {
    const auto now = static_cast<float>(head.time);
    const float margin = 1e-4F + 1e-6F * now;
    const auto after = std::ranges::upper_bound(key_times, now + margin);
    const auto here = std::ranges::lower_bound(key_times, now - margin);
    if (direction > 0 ? after != key_times.end() : here != key_times.begin()) {
        head.time = direction > 0 ? *after : *std::prev(here);
    }
    head.is_playing = false;
}

void Transport::set_loop_range(const Clip& clip, long first, long last) {
    const long end = last_frame(clip);
    first = std::clamp(first, 0L, std::max(end - 1, 0L));
    last = std::min(std::max(last, first + 1), end);
    loop_range = TimeRange{time_of_frame(clip, first), time_of_frame(clip, last)};
    if (first == 0 && last == end) {
        loop_range.reset();
    }
}

}  // namespace sinew
