#pragma once

#include <algorithm>
#include <cmath>

#include "engine/asset/clip.h"

namespace sinew {

/// Keyframes are timed in ticks, so that a step between two frames stays where it is.
constexpr std::uint32_t kTicksPerFrame = 4096;

/// A clip's frames. The last one ends the clip, even when that comes sooner than a whole frame.
class FrameGrid {
public:
    static constexpr std::uint32_t kMostSpans = 500'000;  ///< So that a tick fits into 31 bits.

    /// The number of spans between frames, for a clip of any length.
    static double spans_in(const Clip& clip) { return spans_in(clip.duration, clip.fps); }
    static double spans_in(double duration, double fps) {
        return duration > 0.0 ? std::max(std::ceil(duration * fps - 1e-3), 1.0) : 0.0;
    }

    /// The clip has at most `kMostSpans`.
    explicit FrameGrid(const Clip& clip) : FrameGrid(clip.duration, clip.fps) {}
    /// A compressed clip may be stored at another rate than its own, which its keys fall on.
    FrameGrid(double duration, double fps)
        : duration_(duration), fps_(fps), spans_(static_cast<std::uint32_t>(spans_in(duration, fps))) {}

    [[nodiscard]] double fps() const { return fps_; }
    [[nodiscard]] std::uint32_t spans() const { return spans_; }
    [[nodiscard]] std::uint32_t frames() const { return spans_ + 1; }

    /// `place` counts frames, and need not be whole.
    [[nodiscard]] double time_of(double place) const {
        const double last = spans_ - 1.0;
        return place >= spans_
                   ? duration_
                   : (place <= last ? place / fps_ : std::lerp(last / fps_, duration_, place - last));
    }

    /// The inverse of `time_of`, clamped to the clip.
    [[nodiscard]] double place_of(double time) const {
        if (time >= duration_ || !(time > 0.0)) {
            return time >= duration_ ? spans_ : 0.0;
        }
        const double last = spans_ - 1.0;
        return time * fps_ <= last ? time * fps_ : last + (time - last / fps_) / (duration_ - last / fps_);
    }

    [[nodiscard]] double time_of_tick(std::uint32_t tick) const {
        return time_of(static_cast<double>(tick) / kTicksPerFrame);
    }

    /// The latest tick that counts as reached at this time.
    [[nodiscard]] std::uint32_t tick_at(double time) const {
        return static_cast<std::uint32_t>(place_of(time + kKeyTimeTolerance) * kTicksPerFrame);
    }

private:
    double duration_;
    double fps_;
    std::uint32_t spans_;
};

}  // namespace sinew
