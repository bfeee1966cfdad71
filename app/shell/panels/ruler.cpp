#include <algorithm>
#include <cmath>

#include "app/shell/panels/panels.h"

namespace sinew {
namespace {

/// Converts between times and pixels. Numbers are above `lane_top`, and the range and keyframes below it.
struct Ruler {
    const Clip& clip;
    ImRect area;
    float left = area.Min.x + points(18);
    float width = area.GetWidth() - points(36);
    float lane_top = area.Max.y - points(18);

    [[nodiscard]] float x_of(double time) const {
        return IM_ROUND(left +
                        (clip.duration > 0.0 ? width * static_cast<float>(time / clip.duration) : 0.0F));
    }
    [[nodiscard]] long frame_under(float x) const {
        return frame_at(clip, clip.duration * (x - left) / width);
    }
};

/// The least of 1, 2, 5, 10, 20 and so on that is `frames` or more.
long round_step(double frames) {
    for (long decade = 1;; decade *= 10) {
        for (const long step : {decade, 2 * decade, 5 * decade}) {
            if (static_cast<double>(step) >= frames) {
                return step;
            }
        }
    }
}

/// Numbers make way for the playhead at `head_x`.
void draw_ticks(ImDrawList& list, const Ruler& ruler, float head_x) {
    const long first = ruler.clip.first_frame;
    const long last = last_frame(ruler.clip);
    const double frames_per_pixel = static_cast<double>(last) / std::max(ruler.width, 1.0F);
    const long numbered = round_step(
        frames_per_pixel * (text_size(std::to_string(last + std::abs(first)), Font::Small).x + points(34)));
    long ticked = round_step(frames_per_pixel * points(7));
    while (numbered % ticked != 0) {
        ticked = round_step(static_cast<double>(ticked + 1));
    }
    for (long frame = (ticked - first % ticked) % ticked; frame <= last; frame += ticked) {
        const float x = ruler.x_of(time_of_frame(ruler.clip, frame));
        const bool has_number = (first + frame) % numbered == 0;
        list.AddRectFilled({x, ruler.lane_top - points(has_number ? 9 : 4)}, {x + 1, ruler.lane_top},
                           has_number ? color::kDimText : color::kFaintText);
        const std::string number = std::to_string(first + frame);
        if (has_number && std::abs(x - head_x) > text_size(number, Font::Small).x + points(8)) {
            draw_text(list, {x - text_size(number, Font::Small).x / 2 + 1, ruler.area.Min.y + points(4)},
                      number, {color::kDimText, Font::Small});
        }
    }
}

void draw_keys(ImDrawList& list, const Ruler& ruler, std::span<const float> times) {
    const float y = (ruler.lane_top + ruler.area.Max.y) / 2;
    // Keyframes on every frame get small marks, so that the range still shows behind them.
    const float radius = points(ruler.width < points(16) * static_cast<float>(times.size()) ? 2.5F : 4.0F);
    float last_x = -FLT_MAX;
    for (const float time : times) {
        const float x = ruler.x_of(time) + 0.5F;
        if (x - last_x >= radius / 2) {
            list.AddQuadFilled({x, y - radius}, {x + radius, y}, {x, y + radius}, {x - radius, y},
                               color::kText);
            last_x = x;
        }
    }
}

void draw_playhead(ImDrawList& list, const Ruler& ruler, const Transport& transport, ImU32 tint) {
    const float x = ruler.x_of(std::min(transport.head.time, ruler.clip.duration));
    const std::string number = std::to_string(ruler.clip.first_frame + transport.frame(ruler.clip));
    const float half = std::max(text_size(number, Font::Small).x / 2 + points(6), points(11));
    const float middle =
        std::clamp(x, ruler.area.Min.x + half, std::max(ruler.area.Max.x - half, ruler.area.Min.x + half));
    list.AddRectFilled({x - 0.5F * points(1), ruler.area.Min.y + points(2)},
                       {x + 1.5F * points(1), ruler.area.Max.y}, tint);
    list.AddRectFilled({middle - half, ruler.area.Min.y + points(2)},
                       {middle + half + 1, ruler.area.Min.y + points(20)}, tint, points(4));
    draw_text(list, {middle - text_size(number, Font::Small).x / 2 + 1, ruler.area.Min.y + points(4)}, number,
              {color::kSeam, Font::Small});
}

/// The grip just outside one end of the range. Returns the frame that it is dragged to.
std::optional<long> range_grip(const Ruler& ruler, const char* id, float x, bool is_start) {
    const float width = points(9);
    ImGui::SetCursorScreenPos({is_start ? x - width - points(4) : x + points(5), ruler.lane_top + points(2)});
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
    return ruler.frame_under(ImGui::GetMousePos().x + (is_start ? 1.0F : -1.0F) * points(9));
}

}  // namespace

void draw_ruler(Document& document, const Clip& clip) {
    Transport& transport = document.transport;
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const Ruler ruler{clip,
                      {corner, corner + ImMax(ImGui::GetContentRegionAvail(), {points(40), points(40)})}};
    const ImGuiID id = ImGui::GetID("ruler");
    ImGui::ItemSize(ruler.area);
    if (bool is_hovered = false; ImGui::ItemAdd(ruler.area, id)) {
        underlying_button(ruler.area, id, is_hovered);
    }
    Interface::current().controls["ruler"] = {ruler.left, ruler.area.Min.y, ruler.left + ruler.width,
                                              ruler.lane_top};
    tooltip("Drag to scrub", "←  →");
    if (ImGui::IsItemActive()) {
        document.scene.shows_bind_pose = false;
        transport.go_to_frame(clip, ruler.frame_under(ImGui::GetMousePos().x));
    }

    ImDrawList& list = *ImGui::GetWindowDrawList();
    const TimeRange range = transport.range(clip);
    const float start = ruler.x_of(range.start);
    const float end = ruler.x_of(range.end);
    list.AddRectFilled(ruler.area.Min, ruler.area.Max, color::kField, points(4));
    list.AddRectFilled({start - points(4), ruler.lane_top + points(2)},
                       {end + points(5), ruler.area.Max.y - points(2)},
                       transport.loop_range ? color::kAccentWash : color::kRaised);
    draw_ticks(list, ruler, ruler.x_of(transport.head.time));
    const long first = frame_at(clip, range.start);
    const long last = frame_at(clip, range.end);
    if (const auto frame = range_grip(ruler, "ruler.start", start, true)) {
        transport.set_loop_range(clip, std::min(*frame, last - 1), last);
    }
    if (const auto frame = range_grip(ruler, "ruler.end", end, false)) {
        transport.set_loop_range(clip, first, *frame);
    }
    draw_keys(list, ruler, document.key_marks());
    for (const Parameter& parameter : document.scene.graph.parameters) {
        std::vector<float> times(document.scene.plays_graph ? parameter.changes.size() : 0);
        std::transform(parameter.changes.begin(), parameter.changes.begin() + std::ssize(times),
                       times.begin(), std::mem_fn(&Parameter::Change::time));
        draw_keys(list, ruler, times);
    }
    draw_playhead(list, ruler, transport, document.scene.shows_bind_pose ? color::kDimText : color::kAccent);
}

}  // namespace sinew
