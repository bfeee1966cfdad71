#pragma once

#include "app/shell/panels/time_axis.h"
#include "engine/curves/series.h"

namespace sinew {

struct PlotLine {
    std::string name;
    const Series* series = nullptr;
    ImU32 color = color::kText;
    bool is_underlay = false;     ///< It is drawn wide and faint, for others to be held against.
    std::span<const float> keys;  ///< The times at which it has a dot.
};

/// Lines of one unit over the timeline, with a labelled axis at their left. It fits what is shown of them
/// until the user zooms or drags that axis.
class TimePlot {
public:
    /// It spans the time axis, from `top` to `bottom`.
    void draw(Workspace& workspace, float top, float bottom, std::string_view unit, const SampleGrid& grid,
              std::span<const PlotLine> lines);
    void fit() { chosen_.reset(); }

    /// The values at its bottom and top.
    [[nodiscard]] const Extent& range() const { return range_; }
    /// The time and the values that were written beside the mouse, if it was on the plot.
    std::vector<std::string> readout;

private:
    [[nodiscard]] float y_of(float value) const;
    void choose_range(const TimeAxis& axis, const SampleGrid& grid, std::span<const PlotLine> lines);
    void use_mouse_on_values(bool is_on_axis);
    void draw_axes(const TimeAxis& axis, std::string_view unit) const;
    void draw_line(const TimeAxis& axis, const SampleGrid& grid, const PlotLine& line) const;
    void draw_readout(const TimeAxis& axis, std::string_view unit, const SampleGrid& grid,
                      std::span<const PlotLine> lines);

    ImRect area_;
    std::optional<Extent> chosen_;
    Extent range_{0.0F, 1.0F};
};

/// The room for a plot's labels, at the left of the time axis, in points.
constexpr float kPlotMargin = 84.0F;

/// With four significant digits, and no exponent for what a curve is likely to hold.
std::string value_text(float value);

/// Writes a line of text in the middle of the rest of the panel, in place of a plot.
void draw_empty_plot(std::string_view text);

}  // namespace sinew
