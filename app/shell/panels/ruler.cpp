#include "app/shell/panels/ruler.h"

#include <fmt/core.h>

namespace sinew {
namespace {

/// From the top: labels; ticks and markers; the loop range with keyframes; contacts; and the scroll bar.
struct RulerRows {
    ImRect area;
    float lane_top = area.Min.y + points(34);
    float lane_bottom = lane_top + points(16);
    float contacts_bottom = lane_bottom + points(9);
};

/// Labels make way for the playhead's at `head_x`.
void draw_ticks(ImDrawList& list, const TimeAxis& axis, const RulerRows& rows, float head_x) {
    for (const TimeAxis::Tick& tick : axis.ticks()) {
        const float x = IM_ROUND(axis.x_of(tick.time));
        const bool has_label = !tick.label.empty();
        list.AddRectFilled({x, rows.lane_top - points(has_label ? 12 : 4)}, {x + 1, rows.lane_top},
                           has_label ? color::kDimText : color::kFaintText);
        const float width = text_size(tick.label, Font::Small).x;
        const float left = std::min(std::max(x - width / 2 + 1, rows.area.Min.x + points(3)),
                                    rows.area.Max.x - width - points(3));
        if (has_label && std::abs(x - head_x) > width + points(10)) {
            draw_text(list, {left, rows.area.Min.y + points(4)}, tick.label, {color::kDimText, Font::Small});
        }
    }
}

void draw_keys(ImDrawList& list, const TimeAxis& axis, const RulerRows& rows, std::span<const float> all) {
    const std::span<const float> times = axis.shown_of(all);
    const float y = (rows.lane_top + rows.lane_bottom) / 2 + 1;
    // Keyframes on every frame get small marks, so that the range still shows behind them.
    const float radius =
        points(axis.right - axis.left < points(16) * static_cast<float>(times.size()) ? 2.5F : 4.0F);
    for (auto key = times.begin(); key != times.end();) {
        const float x = IM_ROUND(axis.x_of(*key)) + 0.5F;
        list.AddQuadFilled({x, y - radius}, {x + radius, y}, {x, y + radius}, {x - radius, y}, color::kText);
        key = std::lower_bound(key + 1, times.end(), axis.time_at(x + radius / 2));
    }
}

void draw_recorded_changes(ImDrawList& list, const TimeAxis& axis, const RulerRows& rows,
                           const Graph& graph) {
    for (const Parameter& parameter : graph.parameters) {
        std::vector<float> times(parameter.changes.size());
        std::ranges::transform(parameter.changes, times.begin(), &Parameter::Change::time);
        draw_keys(list, axis, rows, times);
    }
}

/// The left foot's are above the right's. One that spans the loop's seam goes on at the start.
void draw_contacts(ImDrawList& list, const TimeAxis& axis, const RulerRows& rows,
                   const FootContacts& contacts) {
    constexpr std::array kColors = {IM_COL32(96, 152, 250, 255), IM_COL32(236, 96, 96, 255)};
    for (std::size_t foot = 0; foot < contacts.size(); ++foot) {
        const float top = rows.lane_bottom + points(foot == 0 ? 1 : 5);
        for (int index = 0; const Contact& contact : contacts[foot]) {
            for (const double shift : {0.0, axis.clip.duration}) {
                const ImRect bar(axis.x_of(std::max(contact.landing - shift, axis.shown.start)), top,
                                 axis.x_of(std::min(contact.lift - shift, axis.shown.end)), top + points(3));
                if (bar.Max.x > bar.Min.x) {
                    list.AddRectFilled(bar.Min, bar.Max, kColors[foot]);
                    Interface::current()
                        .controls[fmt::format("contact/{}/{}", foot == 0 ? "left" : "right", index++)] = bar;
                }
            }
        }
    }
}

void draw_playhead(ImDrawList& list, const TimeAxis& axis, const RulerRows& rows, const Document& document) {
    const double time = std::min(document.transport.head.time, axis.clip.duration);
    if (!axis.shows(time)) {
        return;
    }
    const ImU32 tint = document.is_recording()
                           ? color::kError
                           : (document.scene.shows_bind_pose ? color::kDimText : color::kAccent);
    const ImRect& area = rows.area;
    const float x = IM_ROUND(axis.x_of(time));
    const std::string text = time_text(axis.clip, time, axis.unit);
    const float half = std::max(text_size(text, Font::Small).x / 2 + points(6), points(11));
    const float middle = std::clamp(x, area.Min.x + half, std::max(area.Max.x - half, area.Min.x + half));
    list.AddRectFilled({x - 0.5F * points(1), area.Min.y + points(2)},
                       {x + 1.5F * points(1), rows.contacts_bottom}, tint);
    list.AddRectFilled({middle - half, area.Min.y + points(2)}, {middle + half + 1, area.Min.y + points(20)},
                       tint, points(4));
    draw_text(list, {middle - text_size(text, Font::Small).x / 2 + 1, area.Min.y + points(4)}, text,
              {color::kSeam, Font::Small});
}

/// The grip just outside one end of the range. Returns the frame that it is dragged to.
std::optional<long> range_grip(const TimeAxis& axis, const RulerRows& rows, double time, bool is_start) {
    if (!axis.shows(time)) {
        return std::nullopt;
    }
    const char* id = is_start ? "ruler.start" : "ruler.end";
    const float x = IM_ROUND(axis.x_of(time));
    const float width = points(9);
    ImGui::SetCursorScreenPos({is_start ? x - width - points(4) : x + points(5), rows.lane_top + points(2)});
    ImGui::InvisibleButton(id, {width, points(14)});
    mark(id);
    tooltip(is_start ? "Drag the start of the loop range" : "Drag the end of the loop range",
            is_start ? "I" : "O");
    const bool is_hot = ImGui::IsItemHovered() || ImGui::IsItemActive();
    ImGui::GetWindowDrawList()->AddRectFilled(
        ImGui::GetItemRectMin(), ImGui::GetItemRectMax(), is_hot ? color::kAccent : color::kFaintText,
        points(3), is_start ? ImDrawFlags_RoundCornersLeft : ImDrawFlags_RoundCornersRight);
    if (is_hot) {
        ImGui::SetMouseCursor(ImGuiMouseCursor_ResizeEW);
    }
    if (!ImGui::IsItemActive()) {
        return std::nullopt;
    }
    return axis.frame_under(ImGui::GetMousePos().x + (is_start ? 1.0F : -1.0F) * points(9));
}

void draw_loop_range(ImDrawList& list, const TimeAxis& axis, const RulerRows& rows, Transport& transport) {
    const TimeRange range = transport.range(axis.clip);
    if (range.end >= axis.shown.start && range.start <= axis.shown.end) {
        list.AddRectFilled(
            {IM_ROUND(axis.x_of(std::max(range.start, axis.shown.start))) - points(4),
             rows.lane_top + points(2)},
            {IM_ROUND(axis.x_of(std::min(range.end, axis.shown.end))) + points(5), rows.lane_bottom},
            transport.loop_range ? color::kAccentWash : color::kRaised);
    }
    const long first = frame_at(axis.clip, range.start);
    const long last = frame_at(axis.clip, range.end);
    if (const auto frame = range_grip(axis, rows, range.start, true)) {
        transport.set_loop_range(axis.clip, std::min(*frame, last - 1), last);
    }
    if (const auto frame = range_grip(axis, rows, range.end, false)) {
        transport.set_loop_range(axis.clip, first, *frame);
    }
}

void draw_scroll_bar(const TimeAxis& axis, const RulerRows& rows, TimeView& view) {
    const float width = axis.right - axis.left;
    const auto share_of = [&](double time) { return static_cast<float>(time / axis.clip.duration); };
    const float length = std::max(width * share_of(axis.shown.length()), points(24));
    const double slack = axis.clip.duration - axis.shown.length();
    ImGui::SetCursorScreenPos(
        {axis.left + (width - length) * static_cast<float>(axis.shown.start / slack), rows.contacts_bottom});
    ImGui::InvisibleButton("ruler.scroll", {length, std::max(rows.area.Max.y - rows.contacts_bottom, 1.0F)});
    mark("ruler.scroll");
    tooltip("Drag to pan");
    if (ImGui::IsItemActive() && !ImGui::IsItemActivated()) {
        view.pan(axis.clip, slack * ImGui::GetIO().MouseDelta.x / std::max(width - length, 1.0F));
    }
    ImGui::GetWindowDrawList()->AddRectFilled(
        ImGui::GetItemRectMin() + ImVec2(0.0F, 1.0F), ImGui::GetItemRectMax() - ImVec2(0.0F, 1.0F),
        ImGui::IsItemHovered() || ImGui::IsItemActive() ? color::kDimText : color::kFaintText, points(3));
}

/// There is room for them while the ruler lines up with a plot.
void draw_row_titles(ImDrawList& list, const RulerRows& rows) {
    for (const auto& [title, middle] : {std::pair("Markers", rows.lane_top - points(8)),
                                        {"Keys and loop range", rows.lane_top + points(8)},
                                        {"Foot contacts", rows.contacts_bottom - points(2)}}) {
        const ImVec2 size = text_size(title, Font::Tiny);
        draw_text(list, {rows.area.Min.x - size.x - points(8), middle - size.y / 2}, title,
                  {color::kFaintText, Font::Tiny});
    }
}

}  // namespace

/// A graph that was steered is not where a replay of it would be, so it has none.
const FootContacts* Ruler::contacts_of(Workspace& workspace) {
    const Document& document = workspace.document;
    if (document.departs_from_replay() || document.is_recording()) {
        forget();
        return nullptr;
    }
    const PlayedMotion played = document.played_motion();
    const Scene& scene = played.scene;
    const PlayedMotion motion{{scene.actor, scene.clip, scene.plays_graph ? scene.graph : Graph(),
                               scene.plays_graph, scene.clip_options},
                              nullptr,
                              played.grid};
    contacts_.update(workspace.jobs, motion, [](const PlayedMotion& key, const KeepGoing& keep_going) {
        return find_foot_contacts(key.scene, key.grid, keep_going);
    });
    return contacts_.progress() ? nullptr : contacts_.value();
}

void Ruler::draw(Workspace& workspace) {
    Document& document = workspace.document;
    document.time_view.follow(*document.timeline(), document.transport.head.time);
    const TimeAxis before(workspace);
    const ImVec2 corner(before.left - points(18), ImGui::GetCursorScreenPos().y);
    const RulerRows rows{
        {corner,
         {before.right + points(18), corner.y + std::max(ImGui::GetContentRegionAvail().y, points(40))}}};
    const ImGuiID id = ImGui::GetID("ruler");
    ImGui::SetCursorScreenPos(corner);
    ImGui::ItemSize(rows.area);
    if (bool is_hovered = false; ImGui::ItemAdd(rows.area, id)) {
        underlying_button(rows.area, id, is_hovered,
                          ImGuiButtonFlags_MouseButtonLeft | ImGuiButtonFlags_MouseButtonMiddle);
    }
    Interface::current().controls["ruler"] = {before.left, rows.area.Min.y, before.right,
                                              rows.area.Min.y + points(20)};
    tooltip(ImGui::GetMousePos().y > rows.lane_bottom
                ? "Foot contacts: the left foot's in blue, and the right's in red"
                : "Drag to scrub, Shift-drag to pan, wheel to zoom");
    use_mouse_on_time(workspace, before);

    const TimeAxis axis(workspace);
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(rows.area.Min, rows.area.Max, color::kField, points(4));
    if (corner.x > points(140)) {
        draw_row_titles(list, rows);
    }
    draw_ticks(list, axis, rows, axis.x_of(document.transport.head.time));
    draw_loop_range(list, axis, rows, document.transport);
    draw_keys(list, axis, rows, document.key_marks());
    if (document.scene.plays_graph) {
        draw_recorded_changes(list, axis, rows, document.scene.graph);
    }
    if (const FootContacts* contacts = contacts_of(workspace)) {
        draw_contacts(list, axis, rows, *contacts);
    }
    if (axis.shown.length() < axis.clip.duration) {
        draw_scroll_bar(axis, rows, document.time_view);
    }
    draw_playhead(list, axis, rows, document);
    draw_markers(workspace, axis, rows.lane_top - points(14));
}

}  // namespace sinew
