#pragma once

#include <optional>
#include <span>

#include "engine/animation/playback.h"
#include "engine/asset/clip.h"

namespace sinew {

/// How the window plays a clip, and the moves of the timeline.
struct Transport {
    Playhead head;
    float speed = 1.0F;
    LoopMode mode = LoopMode::Loop;
    std::optional<TimeRange> loop_range;  ///< Unset plays the whole clip.

    [[nodiscard]] TimeRange range(const Clip& clip) const {
        return loop_range.value_or(TimeRange{0.0, clip.duration});
    }
    /// Returns the frame nearest to the playhead.
    [[nodiscard]] long frame(const Clip& clip) const;

    /// Starts again from the far end, if the playhead is where it would stop.
    void play(const Clip& clip, bool is_reversed);
    /// Stops on the nearest frame.
    void pause(const Clip& clip);
    /// Stops on this frame, or on the nearest that the clip has.
    void go_to_frame(const Clip& clip, long frame);
    /// Stops one frame later or earlier, and wraps at the ends of the range unless it plays once.
    void step(const Clip& clip, int direction);
    /// Stops on the next or previous of `key_times`, if there is one.
    void step_to_key(std::span<const float> key_times, int direction);
    /// Loops between two frames, at least one apart. The whole clip is no range.
    void set_loop_range(const Clip& clip, long first, long last);
};

/// The time of a frame. The last one ends the clip even when that is between frames.
double time_of_frame(const Clip& clip, long frame);
long frame_at(const Clip& clip, double time);

}  // namespace sinew
