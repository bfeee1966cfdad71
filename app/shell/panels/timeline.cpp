#include <algorithm>

#include <fmt/core.h>

#include "app/shell/panels/panels.h"
#include "app/shell/panels/time_plot.h"

namespace sinew {
namespace {

/// As on a phone. What is then left out is in the menus.
bool is_narrow() {
    return ImGui::GetWindowWidth() < points(760);
}

void transport_buttons(Workspace& workspace) {
    const Playhead head = workspace.document.transport.head;
    const bool plays_backward = head.is_playing && head.is_reversed;
    const bool plays_forward = head.is_playing && !head.is_reversed;
    const auto add = [&](const char* id, const char* glyph, bool is_on = false) {
        action_button(workspace, id, glyph, is_on);
        join_next();
    };
    if (!is_narrow()) {
        add("first_frame", icon::kFirst);
    }
    add("previous_frame", icon::kPrevious);
    if (!is_narrow()) {
        add("play_backward", icon::kBack, plays_backward);
    }
    add("play", head.is_playing ? icon::kPause : icon::kPlay, plays_forward);
    add("next_frame", icon::kNext);
    if (!is_narrow()) {
        add("last_frame", icon::kLast);
    }
}

void playback_choices(Workspace& workspace) {
    Transport& transport = workspace.document.transport;
    constexpr std::array<std::string_view, 3> kModes = {"Once", "Loop", "Ping-pong"};
    constexpr std::array kIcons = {icon::kOnce, icon::kLoop, icon::kPingPong};
    constexpr std::array<std::string_view, kSpeeds.size()> kSpeedNames = {"0.1×", "0.25×", "0.5×", "0.75×",
                                                                          "1×",   "1.5×",  "2×",   "4×"};
    const auto mode = static_cast<int>(transport.mode);
    const int new_mode = dropdown("loop_mode", fmt::format("{} ", kIcons[mode]), kModes, mode,
                                  "What happens at the end", shortcut_of(workspace, "loop_mode"));
    transport.mode = static_cast<LoopMode>(new_mode < 0 ? mode : new_mode);
    join_next();
    const auto speed = static_cast<int>(std::ranges::find(kSpeeds, transport.speed) - kSpeeds.begin());
    const int new_speed = dropdown("speed", "", kSpeedNames, speed, "Speed", "[  ]");
    transport.speed = kSpeeds[new_speed < 0 ? speed : new_speed];
}

void range_buttons(Workspace& workspace) {
    action_button(workspace, "range_start", "In");
    join_next();
    action_button(workspace, "range_end", "Out");
    if (const auto range = workspace.document.transport.loop_range) {
        const Clip& clip = *workspace.document.timeline();
        join_next();
        action_button(workspace, "range_clear",
                      fmt::format("{} – {}  {}", frame_number(clip, range->start),
                                  frame_number(clip, range->end), icon::kClose),
                      true);
    }
}

void page_buttons(Workspace& workspace, bool has_titles) {
    workspace.offers.pages.empty() ? join_next() : divider();
    for (const Page& page : workspace.offers.pages) {
        if (workspace.document.is_open() && page.is_offered()) {
            action_button(workspace, fmt::format("page.{}", page.id).c_str(),
                          has_titles ? fmt::format("{} {}", page.icon, page.title) : page.icon);
            join_next();
        }
    }
}

/// It takes the place of a word before the frame's number.
void unit_choice(TimeUnit& unit) {
    constexpr std::array<std::string_view, 3> kNames = {"Frames", "Seconds", "Timecode"};
    const int picked =
        dropdown("time_unit", "", kNames, static_cast<int>(unit), "What the ruler and the plots count in");
    unit = picked >= 0 ? static_cast<TimeUnit>(picked) : unit;
}

/// What there is no room for is left out, from the right.
void frame_field(Workspace& workspace, const Clip& clip) {
    Document& document = workspace.document;
    const TimeUnit other =
        workspace.settings.time_unit == TimeUnit::Timecode ? TimeUnit::Timecode : TimeUnit::Seconds;
    const auto describe = [&](double time) {
        return fmt::format("{}  ·  {:.5g} fps", time_text(clip, time, other), clip.fps);
    };
    const std::string rest = fmt::format("/ {}", frame_number(clip, clip.duration));
    const float field = std::max(text_size(rest).x + points(12), points(52));
    const float least = points(is_narrow() ? 10 : 112) + field + text_size(rest).x;
    const float most = least + text_size(describe(clip.duration)).x + points(20);
    const float room = ImGui::GetContentRegionAvail().x;
    ImGui::SetCursorPosX(ImGui::GetCursorPosX() + std::max(room - (room >= most ? most : least), 0.0F));
    if (!is_narrow()) {
        unit_choice(workspace.settings.time_unit);
        ImGui::SameLine();
    }
    ImGui::SetNextItemWidth(field);
    ImS64 frame = clip.first_frame + document.transport.frame(clip);
    if (ImGui::InputScalar("##frame", ImGuiDataType_S64, &frame, nullptr, nullptr, nullptr,
                           ImGuiInputTextFlags_EnterReturnsTrue)) {
        document.scene.shows_bind_pose = false;
        document.transport.go_to_frame(
            clip, static_cast<long>(std::clamp<ImS64>(frame, INT_MIN, INT_MAX) - clip.first_frame));
    }
    if (ImGui::IsItemActivated()) {
        document.transport.pause(clip);
    }
    mark("frame_number");
    tooltip("Type a frame to go to it");
    ImGui::SameLine();
    label(rest, {color::kDimText});
    if (room >= most) {
        ImGui::SameLine(0.0F, points(18));
        label(describe(document.transport.head.time), {color::kDimText});
    }
}

}  // namespace

void draw_timeline(Workspace& workspace, Ruler& ruler) {
    Document& document = workspace.document;
    const Clip* clip = document.timeline();
    transport_buttons(workspace);
    divider();
    ImGui::BeginDisabled(clip == nullptr);
    playback_choices(workspace);
    ImGui::EndDisabled();
    if (!is_narrow()) {
        divider();
        range_buttons(workspace);
        join_next();
        action_button(workspace, "add_marker", icon::kMarker);
    }
    if (document.time_view.is_zoomed()) {
        join_next();
        action_button(workspace, "show_all_time", icon::kFit, true);
    }
    is_narrow() ? join_next() : page_buttons(workspace, ImGui::GetWindowWidth() > points(1080));
    if (clip != nullptr) {
        frame_field(workspace, *clip);
        ruler.draw(workspace);
        return;
    }
    ruler.forget();
    ImGui::NewLine();
    const bool has_clips = document.is_open() && !document.scene.character().clips.empty();
    const char* without_clips = workspace.offers.find_action("add_clips") != nullptr
                                    ? "Drop a file with animation on the window to play it here."
                                    : "There is no clip to play.";
    draw_empty_plot(has_clips ? "Pick a clip in the list to play it." : without_clips);
}

}  // namespace sinew
