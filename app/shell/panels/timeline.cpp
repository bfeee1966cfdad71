#include <algorithm>

#include <fmt/core.h>

#include "app/shell/panels/panels.h"

namespace sinew {
namespace {

void transport_buttons(Workspace& workspace) {
    const Playhead head = workspace.document.transport.head;
    const bool plays_backward = head.is_playing && head.is_reversed;
    const bool plays_forward = head.is_playing && !head.is_reversed;
    const auto add = [&](const char* id, const char* glyph, bool is_on = false) {
        action_button(workspace, id, glyph, is_on);
        join_next();
    };
    add("first_frame", icon::kFirst);
    add("previous_frame", icon::kPrevious);
    add("play_backward", icon::kBack, plays_backward);
    add("play", head.is_playing ? icon::kPause : icon::kPlay, plays_forward);
    add("next_frame", icon::kNext);
    add("last_frame", icon::kLast);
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

void frame_field(Document& document, const Clip& clip) {
    const std::string rest = fmt::format("/ {}", frame_number(clip, clip.duration));
    const std::string widest_time = fmt::format("{:.3f} s  ·  {:.5g} fps", clip.duration, clip.fps);
    const float field = std::max(text_size(rest).x + points(12), points(52));
    const float width =
        text_size("Frame").x + field + text_size(rest).x + text_size(widest_time).x + points(44);
    ImGui::SameLine(ImGui::GetContentRegionMax().x - width);
    ImGui::AlignTextToFramePadding();
    label("Frame", {color::kDimText});
    ImGui::SameLine();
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
    const std::string time = fmt::format("{:.3f} s  ·  {:.5g} fps", document.transport.head.time, clip.fps);
    ImGui::SameLine(0.0F, points(18));
    label(time, {color::kDimText});
}

}  // namespace

void draw_timeline(Workspace& workspace) {
    Document& document = workspace.document;
    const Clip* clip = document.timeline();
    transport_buttons(workspace);
    divider();
    ImGui::BeginDisabled(clip == nullptr);
    playback_choices(workspace);
    ImGui::EndDisabled();
    divider();
    range_buttons(workspace);
    if (clip != nullptr) {
        frame_field(document, *clip);
        draw_ruler(document, *clip);
        return;
    }
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const ImRect area(corner, corner + ImGui::GetContentRegionAvail());
    const bool has_clips = document.is_open() && !document.scene.character().clips.empty();
    const char* text = has_clips ? "Pick a clip in the list to play it."
                                 : "Drop a file with animation on the window to play it here.";
    ImGui::GetWindowDrawList()->AddRectFilled(area.Min, area.Max, color::kField, points(4));
    draw_text(*ImGui::GetWindowDrawList(), area.GetCenter() - text_size(text) / 2, text, {color::kDimText});
}

}  // namespace sinew
