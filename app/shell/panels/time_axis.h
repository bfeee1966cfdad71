#pragma once

#include "app/shell/workspace/workspace.h"
#include "app/ui/widgets.h"

namespace sinew {

/// Converts between the timeline's seconds and pixels, for the ruler and for the plots above it.
struct TimeAxis {
    /// There must be a timeline.
    explicit TimeAxis(const Workspace& workspace);

    const Clip& clip;
    TimeUnit unit;
    TimeRange shown;
    float left;
    float right;

    [[nodiscard]] float x_of(double time) const;
    [[nodiscard]] double time_at(float x) const;
    /// The nearest frame of those that are shown.
    [[nodiscard]] long frame_under(float x) const;
    [[nodiscard]] bool shows(double time) const {
        return time >= shown.start - 1e-6 && time <= shown.end + 1e-6;
    }
    /// Those of these sorted times that are shown.
    [[nodiscard]] std::span<const float> shown_of(std::span<const float> times) const;

    struct Tick {
        double time;
        std::string label;  ///< Empty for a small one.
    };
    [[nodiscard]] std::vector<Tick> ticks() const;
};

/// With the mouse on the last item, the wheel zooms time, and a drag with the middle button or Shift pans it.
/// Any other drag scrubs. The item must take the left and the middle button.
void use_mouse_on_time(Workspace& workspace, const TimeAxis& axis);

}  // namespace sinew
