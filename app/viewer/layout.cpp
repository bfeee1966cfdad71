#include "app/viewer/layout.h"

#include <algorithm>
#include <chrono>

#include <fmt/core.h>

#include "app/panels/clip_list.h"
#include "app/panels/crowd_panel.h"
#include "app/panels/ik/ik_panel.h"
#include "engine/asset/group_warnings.h"

namespace sinew {
namespace {

// Each takes a strip off one side of `room`, and leaves a seam.

ImRect cut_left(ImRect& room, float width) {
    const ImRect strip(room.Min, {room.Min.x + width, room.Max.y});
    room.Min.x = strip.Max.x + points(2);
    return strip;
}

ImRect cut_right(ImRect& room, float width) {
    const ImRect strip({room.Max.x - width, room.Min.y}, room.Max);
    room.Max.x = strip.Min.x - points(2);
    return strip;
}

ImRect cut_top(ImRect& room, float height) {
    const ImRect strip(room.Min, {room.Max.x, room.Min.y + height});
    room.Min.y = strip.Max.y + points(2);
    return strip;
}

ImRect cut_bottom(ImRect& room, float height) {
    const ImRect strip({room.Min.x, room.Max.y - height}, room.Max);
    room.Max.y = strip.Min.y - points(2);
    return strip;
}

/// Makes a seam draggable. Returns where the mouse holds it, along `axis`.
std::optional<float> splitter(const char* id, const ImRect& seam, ImGuiAxis axis) {
    ImRect grip = seam;
    grip.Expand(axis == ImGuiAxis_X ? ImVec2(points(3), 0.0F) : ImVec2(0.0F, points(3)));
    ImGui::SetCursorScreenPos(grip.Min);
    ImGui::BeginChild(id, grip.GetSize());  // A window of its own lies on top of the panels.
    ImGui::InvisibleButton(id, grip.GetSize());
    mark(id);
    const bool is_held = ImGui::IsItemActive();
    if (is_held || ImGui::IsItemHovered()) {
        ImGui::SetMouseCursor(axis == ImGuiAxis_X ? ImGuiMouseCursor_ResizeEW : ImGuiMouseCursor_ResizeNS);
        ImGui::GetWindowDrawList()->AddRectFilled(seam.Min, seam.Max, color::kAccent);
    }
    ImGui::EndChild();
    return is_held ? std::optional(ImGui::GetMousePos()[axis]) : std::nullopt;
}

template <class Draw>
void panel(const char* id, const ImRect& area, ImVec2 padding, const Draw& draw) {
    begin_panel(id, area, padding);
    draw();
    ImGui::EndChild();
}

void evaluate_and_time(Workspace& workspace, Timings& timings) {
    const auto start = std::chrono::steady_clock::now();
    workspace.update_frame();
    const double spent =
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
    timings.pose_ms += (timings.pose_ms == 0.0 ? 1.0 : 0.05) * (spent - timings.pose_ms);
}

void begin_whole_window() {
    ImGui::SetNextWindowPos({0.0F, 0.0F});
    ImGui::SetNextWindowSize(ImGui::GetIO().DisplaySize);
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {0.0F, 0.0F});
    ImGui::PushStyleVar(ImGuiStyleVar_WindowRounding, 0.0F);
    ImGui::Begin("Sinew", nullptr,
                 ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove | ImGuiWindowFlags_MenuBar |
                     ImGuiWindowFlags_NoScrollWithMouse | ImGuiWindowFlags_NoBackground |
                     ImGuiWindowFlags_NoBringToFrontOnFocus);
    ImGui::PopStyleVar(2);
}

}  // namespace

void Layout::draw(Workspace& workspace, const BackgroundLoad* load) {
    begin_whole_window();
    draw_menu_bar(workspace);

    Settings& settings = workspace.settings;
    const ImVec2 size = ImGui::GetIO().DisplaySize;
    const auto column_width = [&](float wanted) {
        return IM_FLOOR(std::max(std::min(points(wanted), 0.31F * size.x), points(170)));
    };
    ImRect room({0.0F, ImGui::GetFrameHeight()}, size);
    const ImRect status = cut_bottom(room, points(24));
    const std::optional<ImRect> lane =
        SpeechLane::is_wanted(workspace) ? std::optional(cut_bottom(room, points(78))) : std::nullopt;
    const ImRect timeline = cut_bottom(room, points(96));
    const ImRect toolbar = cut_top(room, points(38));
    ImRect clips = cut_left(room, column_width(settings.left_width));
    const ImRect column = clips;
    const ImRect outliner =
        cut_top(clips, IM_FLOOR(std::clamp(settings.outliner_share, 0.2F, 0.8F) * column.GetHeight()));
    const ImRect side = cut_right(room, column_width(settings.right_width));

    panel("toolbar", toolbar, {10, 6}, [&] { draw_toolbar(workspace); });
    panel("timeline", timeline, {10, 7}, [&] { draw_timeline(workspace); });
    if (lane) {
        panel("speech", *lane, {10, 4}, [&] { speech_lane_.draw(workspace); });
    }
    panel("outliner", outliner, {8, 8}, [&] { outliner_.draw(workspace); });
    panel("clips", clips, {8, 8}, [&] { draw_clip_list(workspace); });
    // The bar covers the foot of the picture rather than shrink it, so the character holds still.
    ImRect picture = room;
    if (const float height = notice_bar_height(workspace, load, room.GetWidth()); height > 0.0F) {
        panel("notice", cut_bottom(room, height), {10, 7}, [&] { draw_notice_bar(workspace, load); });
    }
    viewport.handle_mouse(workspace, picture);
    if (workspace.is_open()) {
        evaluate_and_time(workspace, timings_);
    }
    viewport.draw(workspace, picture, picture.Max.y - room.Max.y);
    panel("side", side, {10, 8}, [&] { draw_side_panel(workspace); });
    panel("status", status, {10, 5}, [&] { draw_status_bar(workspace, timings_); });

    const float scale = Interface::current().scale();
    if (const auto x = splitter("split.left", {column.GetTR(), picture.GetBL()}, ImGuiAxis_X)) {
        settings.left_width = column_width(*x / scale) / scale;
    }
    if (const auto x = splitter("split.right", {picture.GetTR(), side.GetBL()}, ImGuiAxis_X)) {
        settings.right_width = column_width((size.x - *x) / scale) / scale;
    }
    if (const auto y = splitter("split.clips", {outliner.GetBL(), clips.GetTR()}, ImGuiAxis_Y)) {
        settings.outliner_share = ImSaturate((*y - column.Min.y) / column.GetHeight());
    }
    file_dialog_.draw(workspace);
    draw_shortcut_sheet(workspace);
    draw_unsaved_dialog(workspace);
    ImGui::End();
}

void Layout::draw_side_panel(Workspace& workspace) {
    const auto tab = [&](SideTab which, const char* id, const std::string& title, const char* help) {
        // They run on into a second row where the panel is narrow.
        const float right = ImGui::GetWindowPos().x + ImGui::GetWindowContentRegionMax().x;
        if (which != SideTab::Joint &&
            ImGui::GetItemRectMax().x + text_size(title).x + 2 * ImGui::GetStyle().FramePadding.x < right) {
            ImGui::SameLine(0.0F, points(2));
        }
        if (flat_button(id, title, workspace.tab == which)) {
            workspace.tab = which;
        }
        tooltip(help);
    };
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {points(2), points(2)});
    tab(SideTab::Joint, "tab.joint", "Joint", "The selected joint");
    tab(SideTab::Blend, "tab.blend", "Blend", "Blends, layers, states, root motion and loops");
    tab(SideTab::Ik, "tab.ik", "IK", "Targets, hand poses, ground and attachments");
    tab(SideTab::Face, "tab.face", "Face", "Blend shapes, expressions and lip sync");
    tab(SideTab::Retarget, "tab.retarget", "Retarget",
        "Clips of other rigs on this character, and mirroring");
    tab(SideTab::Compress, "tab.compress", "Compress", "What the clips cost under an error bound");
    tab(SideTab::Crowd, "tab.crowd", "Crowd", "Up to 10,000 of the character, and what they cost");
    tab(SideTab::Check, "tab.check", "Check",
        "What will go wrong in an engine, and what the last save changed");
    tab(SideTab::Warnings, "tab.warnings",
        fmt::format("{} {}", icon::kWarning, group_by_mesh(workspace.warnings).size()),
        "Warnings: what was repaired, guessed or left out");
    ImGui::PopStyleVar();
    ImGui::Spacing();
    ImGui::BeginChild(static_cast<ImGuiID>(workspace.tab) + 1);
    if (!workspace.is_open()) {
        paragraph("Open a character to inspect it.", {color::kDimText});
    } else if (workspace.tab == SideTab::Joint) {
        draw_joint_panel(workspace);
    } else if (workspace.tab == SideTab::Blend) {
        blend_.draw(workspace);
    } else if (workspace.tab == SideTab::Ik) {
        draw_ik_panel(workspace);
    } else if (workspace.tab == SideTab::Face) {
        face_.draw(workspace);
    } else if (workspace.tab == SideTab::Retarget) {
        retarget_.draw(workspace);
    } else if (workspace.tab == SideTab::Compress) {
        compress_.draw(workspace);
    } else if (workspace.tab == SideTab::Crowd) {
        draw_crowd_panel(workspace);
    } else if (workspace.tab == SideTab::Check) {
        draw_check_panel(workspace);
    } else {
        draw_warnings_panel(workspace);
    }
    ImGui::EndChild();
}

}  // namespace sinew
