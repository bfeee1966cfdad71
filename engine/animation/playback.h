#pragma once

#include <cstdint>

namespace sinew {

enum class LoopMode : std::uint8_t { Once, Loop, PingPong };

/// A stretch of a clip, in seconds.
struct TimeRange {
    double start = 0.0;
    double end = 0.0;

    [[nodiscard]] double length() const { return end - start; }
    bool operator==(const TimeRange&) const = default;
};

struct Playhead {
    double time = 0.0;
    bool is_reversed = false;
    bool is_playing = false;
};

/// Moves a playing head on by `seconds` of clip time, however many turns or loops that takes. A head outside
/// the range enters it at the end that it is heading away from. `Once` stops at the other end.
void advance(Playhead& head, double seconds, TimeRange range, LoopMode mode);

}  // namespace sinew
