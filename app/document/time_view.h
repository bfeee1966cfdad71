#pragma once

#include <array>
#include <optional>

#include "engine/animation/playback.h"
#include "engine/asset/clip.h"

namespace sinew {

enum class TimeUnit : std::uint8_t { Frames, Seconds, Timecode };
inline constexpr std::array<std::string_view, 3> kTimeUnitWords = {"frames", "seconds", "timecode"};

/// Frames and timecode count as the artist's timeline does, and seconds from the clip's start. Timecode drops
/// no frames: at 29.97 fps it counts 30 to a second.
std::string time_text(const Clip& clip, double time, TimeUnit unit);

/// The part of the timeline that the ruler and the plots show.
class TimeView {
public:
    [[nodiscard]] TimeRange range(const Clip& clip) const;
    [[nodiscard]] bool is_zoomed() const { return zoomed_.has_value(); }

    void show_all() { zoomed_.reset(); }
    /// The range is moved into the clip, and is at least a few frames long.
    void show(const Clip& clip, TimeRange wanted);
    /// Multiplies the range's length by `factor`. The time `around` stays where it is.
    void zoom(const Clip& clip, double factor, double around);
    void pan(const Clip& clip, double seconds);
    /// Turns the page if the playhead has moved, and is out of view.
    void follow(const Clip& clip, double playhead);

private:
    std::optional<TimeRange> zoomed_;
    double followed_ = 0.0;
};

}  // namespace sinew
