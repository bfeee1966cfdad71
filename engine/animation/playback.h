#pragma once

#include <cstdint>

namespace sinew {

enum class LoopMode : std::uint8_t { Once, Loop, PingPong };

/// An interval of a clip, in seconds.
struct TimeRange {
    double start = 0.0;
    double end = 0.0;

    [[nodiscard]] double length() const { return end - start; }
    bool operator==(const TimeRange&) const = default;
};

struct ClipTime {
    double time = 0.0;    ///< Within the clip.
    long long loops = 0;  ///< The whole loops before it. Only `Loop` has any.
};

/// Where a clip is when a clock that started with it, and runs on, reads `clock`.
ClipTime read_clock(double clock, double duration, LoopMode mode);

struct Playhead {
    double time = 0.0;
    bool is_reversed = false;
    bool is_playing = false;
    long long loops = 0;  ///< The loops completed forward, minus those completed backward.
};

/// Moves a playing head on by `seconds` of clip time, however many turns or loops that takes. A head outside
/// the range enters it at the end that it is heading away from. `Once` stops at the other end.
void advance(Playhead& head, double seconds, TimeRange range, LoopMode mode);

}  // namespace sinew
