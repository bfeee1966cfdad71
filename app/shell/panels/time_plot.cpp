#include "app/shell/panels/time_plot.h"

#include <fmt/core.h>

#include "app/ui/form.h"
#include "app/ui/scale_marks.h"

namespace sinew {
namespace {

/// The samples that are shown, and one more at each end.
std::pair<std::size_t, std::size_t> samples_on(const TimeAxis& axis, const SampleGrid& grid) {
    return {std::max<std::size_t>(grid.nearest(axis.shown.start), 1) - 1,
            std::min(grid.nearest(axis.shown.end) + 2, grid.count())};
}

}  // namespace

std::string value_text(float value) {
    const float size = std::abs(value);
    return number_to_step(value, size >= 1000 ? 1.0 : (size >= 100 ? 0.1 : (size >= 10 ? 0.01 : 0.001)));
}

void draw_empty_plot(std::string_view text) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImRect area(corner, corner + ImGui::GetContentRegionAvail());
    const ImVec2 size = ImMin(text_size(text), area.GetSize() - ImVec2(points(16), 0.0F));
    ImGui::GetWindowDrawList()->AddRectFilled(area.Min, area.Max, color::kField, points(4));
    draw_text(*ImGui::GetWindowDrawList(), area.GetCenter() - size / 2, text, {color::kDimText}, size.x + 1);
}

float TimePlot::y_of(float value) const {
    constexpr float kFarOutside = 100.0F;
    const float share = (value - range_.least) / (range_.most - range_.least);
    return ImLerp(area_.Max.y, area_.Min.y, std::clamp(share, -kFarOutside, kFarOutside));
}

void TimePlot::choose_range(const TimeAxis& axis, const SampleGrid& grid, std::span<const PlotLine> lines) {
    Extent extent;
    const auto [first, end] = samples_on(axis, grid);
    for (const PlotLine& line : lines) {
        extent.add(line.series->extent(first, end));
    }
    extent = extent.empty() ? Extent{0.0F, 1.0F}
                            : Extent{std::max(extent.least, -1e30F), std::min(extent.most, 1e30F)};
    const float size = std::max(std::abs(extent.least), std::abs(extent.most));
    const float span = std::max({extent.most - extent.least, 1e-3F * size, 1e-3F});
    const float half = span * (0.5F + points(10) / std::max(area_.GetHeight() - points(20), points(20)));
    const float middle = (extent.least + extent.most) / 2;
    range_ = chosen_.value_or(Extent{middle - half, middle + half});
}

/// Over the axis the wheel zooms the values, and a drag moves them. Over the plot the wheel does with Ctrl.
void TimePlot::use_mouse_on_values(bool is_on_axis) {
    const ImGuiIO& io = ImGui::GetIO();
    const float span = range_.most - range_.least;
    if (ImGui::IsItemHovered() && io.MouseWheel != 0.0F && (is_on_axis || io.KeyCtrl)) {
        const float under_mouse = range_.least + span * (area_.Max.y - io.MousePos.y) / area_.GetHeight();
        const float least = std::max(1e-4F * std::abs(under_mouse), 1e-4F);
        const float factor =
            std::clamp(std::pow(0.75F, io.MouseWheel), least / span, std::max(1e9F / span, 1.0F));
        chosen_ = {std::lerp(under_mouse, range_.least, factor), std::lerp(under_mouse, range_.most, factor)};
    }
    const bool pans = is_on_axis || (chosen_ && (io.MouseDown[ImGuiMouseButton_Middle] || io.KeyShift));
    if (ImGui::IsItemActive() && !ImGui::IsItemActivated() && pans && io.MouseDelta.y != 0.0F) {
        const float move = span * io.MouseDelta.y / area_.GetHeight();
        chosen_ = {range_.least + move, range_.most + move};
    }
}

void TimePlot::draw_axes(const TimeAxis& axis, std::string_view unit) const {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (const TimeAxis::Tick& tick : axis.ticks()) {
        if (const float x = IM_ROUND(axis.x_of(tick.time)); !tick.label.empty()) {
            list.AddRectFilled({x, area_.Min.y}, {x + 1, area_.Max.y}, color::kPanel);
        }
    }
    const ImVec2 corner(area_.Min.x - points(kPlotMargin - 10), area_.Min.y);
    const ImRect title(corner, corner + text_size(unit, Font::Small) + ImVec2(points(3), 0.0F));
    const double step = round_step((range_.most - range_.least) * points(22) / area_.GetHeight());
    for (const double value : multiples_between(range_.least, range_.most, step)) {
        const float y = ImFloor(y_of(static_cast<float>(value)));
        const std::string text = number_to_step(value, step);
        const ImVec2 size = text_size(text, Font::Small);
        list.AddRectFilled({area_.Min.x, y}, {area_.Max.x, y + 1},
                           std::abs(value) < step / 2 ? color::kHovered : color::kPanel);
        const ImVec2 pen(area_.Min.x - size.x - points(7), y - size.y / 2);
        if (pen.y >= area_.Min.y - 1 && pen.y + size.y <= area_.Max.y + 1 &&
            !title.Overlaps({pen, pen + size})) {
            draw_text(list, pen, text, {color::kDimText, Font::Small});
        }
    }
    draw_text(list, title.Min, unit, {color::kText, Font::Small});
}

/// Where several samples share a column of pixels, it is a bar over their extent.
void TimePlot::draw_line(const TimeAxis& axis, const SampleGrid& grid, const PlotLine& line) const {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const ImU32 tint = line.is_underlay ? color::faded(line.color, 0.3F) : line.color;
    const float half = points(1) * (line.is_underlay ? 2.5F : 0.75F);
    const auto [first, end] = samples_on(axis, grid);
    const auto point = [&](std::size_t i) {
        return ImVec2(axis.x_of(grid.time_of(i)), y_of(line.series->values()[i]));
    };
    const int columns = static_cast<int>(area_.GetWidth());
    if (static_cast<double>(end - first) > 1.5 * columns) {
        for (int column = 0; column < columns; ++column) {
            const float x = area_.Min.x + static_cast<float>(column);
            const Extent extent =
                line.series->extent(grid.nearest(axis.time_at(x)), grid.nearest(axis.time_at(x + 1)) + 1);
            list.AddRectFilled({x, y_of(extent.most) - half}, {x + 1, y_of(extent.least) + half}, tint);
        }
    } else if (line.is_underlay) {
        for (std::size_t i = first; i < end; ++i) {
            list.PathLineTo(point(i));
        }
        list.PathStroke(tint, 0, 2 * half);
    } else {
        // One path would narrow at the tip of a spike.
        for (std::size_t i = first; i + 1 < end; ++i) {
            list.AddLine(point(i), point(i + 1), tint, 2 * half);
        }
    }
    const std::span<const float> keys = axis.shown_of(line.keys);
    const float room = area_.GetWidth() / static_cast<float>(keys.size() + 1);
    const bool is_crowded = room < points(12);  // White dots would then hide the line's colour.
    const float radius = points(is_crowded ? 2 : 3);
    for (const float time : room > points(5) ? keys : std::span<const float>()) {
        const ImVec2 dot(axis.x_of(time) + 0.5F, y_of(line.series->at(grid, time)) + 0.5F);
        list.AddNgonFilled(dot, radius + 1.5F, color::kField, 4);
        list.AddNgonFilled(dot, radius + 0.5F, is_crowded ? line.color : color::kText, 4);
    }
}

void TimePlot::draw_readout(const TimeAxis& axis, std::string_view unit, const SampleGrid& grid,
                            std::span<const PlotLine> lines) {
    constexpr std::size_t kMostRows = 6;
    const ImVec2 mouse = ImGui::GetMousePos();
    const double time = time_of_frame(axis.clip, axis.frame_under(mouse.x));
    const float x = IM_ROUND(axis.x_of(time));
    ImGui::GetWindowDrawList()->AddRectFilled({x, area_.Min.y}, {x + 1, area_.Max.y}, color::kFaintText);
    std::vector<const PlotLine*> nearest(lines.size());
    std::ranges::transform(lines, nearest.begin(), [](const PlotLine& line) { return &line; });
    std::ranges::stable_sort(nearest, {}, [&](const PlotLine* line) {
        return std::abs(y_of(line->series->at(grid, time)) - mouse.y);
    });
    nearest.resize(std::min(nearest.size(), kMostRows));
    std::ranges::sort(nearest);
    readout = {(axis.unit == TimeUnit::Frames ? "Frame " : "") + time_text(axis.clip, time, axis.unit)};
    float width = text_size(readout.front(), Font::Small).x;
    for (const PlotLine* line : nearest) {
        const float value = line->series->at(grid, time);
        ImGui::GetWindowDrawList()->AddCircleFilled({x + 0.5F, y_of(value) + 0.5F}, points(3), line->color);
        readout.push_back(fmt::format("{}  {} {}", line->name, value_text(value), unit));
        width = std::max(width, text_size(readout.back(), Font::Small).x);
    }
    const ImVec2 size(width + points(16), points(17) * static_cast<float>(readout.size()) + points(8));
    ImVec2 pen(x + size.x + points(14) < area_.Max.x ? x + points(14) : x - size.x - points(14),
               mouse.y - size.y - points(8));
    ImDrawList& list = *ImGui::GetForegroundDrawList();
    list.AddRectFilled(pen, pen + size, color::faded(color::kSeam, 0.92F), points(4));
    pen += ImVec2(points(8), points(5));
    for (std::size_t row = 0; row < readout.size(); ++row, pen.y += points(17)) {
        draw_text(list, pen, readout[row], {row == 0 ? color::kText : nearest[row - 1]->color, Font::Small});
    }
}

void TimePlot::draw(Workspace& workspace, float top, float bottom, std::string_view unit,
                    const SampleGrid& grid, std::span<const PlotLine> lines) {
    const Scope scope(unit);
    const TimeAxis before(workspace);
    area_ = {before.left, top, before.right, std::max(bottom, top + 1)};
    ImGui::SetCursorScreenPos({area_.Min.x - points(kPlotMargin - 10), top});
    ImGui::InvisibleButton("axis", {points(kPlotMargin - 10), area_.GetHeight()});
    mark("axis");
    tooltip("Drag to move the values, and use the wheel to zoom them");
    use_mouse_on_values(true);
    ImGui::SetCursorScreenPos(area_.Min);
    ImGui::InvisibleButton("plot", area_.GetSize(),
                           ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonMiddle);
    mark("plot");
    use_mouse_on_values(false);
    use_mouse_on_time(workspace, before);

    const TimeAxis axis(workspace);
    choose_range(axis, grid, lines);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const ImRect field(area_.Min - ImVec2(points(4), 0.0F), area_.Max + ImVec2(points(5), 0.0F));
    list.AddRectFilled(field.Min, field.Max, color::kField, points(4));
    draw_axes(axis, unit == "°" ? "deg" : unit);
    list.PushClipRect(field.Min, field.Max, true);
    for (const PlotLine& line : lines) {
        draw_line(axis, grid, line);
    }
    const float head = IM_ROUND(axis.x_of(workspace.document.transport.head.time));
    list.AddRectFilled({head, area_.Min.y}, {head + points(1), area_.Max.y}, color::kAccent);
    readout.clear();
    if (ImGui::IsItemHovered()) {
        draw_readout(axis, unit, grid, lines);
    }
    list.PopClipRect();
}

}  // namespace sinew
