#include "app/shell/layout.h"

#include <algorithm>
#include <chrono>

#include <fmt/core.h>

#include "app/shell/panels/panels.h"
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

void evaluate_and_time(Workspace& workspace, double& mean_ms) {
    const auto start = std::chrono::steady_clock::now();
    workspace.view.pose(workspace.document, workspace.settings.follows);
    const double spent =
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
    mean_ms += (mean_ms == 0.0 ? 1.0 : 0.05) * (spent - mean_ms);
}

void draw_tabs(Workspace& workspace) {
    const std::size_t warnings = group_by_mesh(workspace.document.warnings).size();
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {points(2), points(2)});
    for (const Tab& tab : workspace.offers.tabs) {
        const std::string count = tab.id == kWarningsTab ? fmt::format(" {}", warnings) : "";
        const std::string title = std::string(tab.title) + count;
        // They run on into a second row where the panel is narrow.
        const float right = ImGui::GetWindowPos().x + ImGui::GetWindowContentRegionMax().x;
        if (tab.id != kJointTab &&
            ImGui::GetItemRectMax().x + text_size(title).x + 2 * ImGui::GetStyle().FramePadding.x < right) {
            join_next();
        }
        if (button({fmt::format("tab.{}", tab.id), title, tab.help}, &tab == &workspace.open_tab())) {
            workspace.tab = tab.id;
        }
    }
    ImGui::PopStyleVar();
    ImGui::Spacing();
    const Tab& open = workspace.open_tab();
    ImGui::BeginChild(std::string(open.id).c_str());
    const bool is_form = open.id != kJointTab && open.id != kWarningsTab;
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {points(6), points(is_form ? 4 : 6)});
    workspace.document.is_open() ? open.draw() : hint("Open a character to inspect it.");
    ImGui::PopStyleVar();
    ImGui::EndChild();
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

void Layout::draw(Workspace& workspace) {
    begin_whole_window();
    draw_menu_bar(workspace);

    Settings& settings = workspace.settings;
    const ImVec2 size = ImGui::GetIO().DisplaySize;
    const auto column_width = [&](float wanted) {
        return ImFloor(std::max(std::min(points(wanted), 0.31F * size.x), points(170)));
    };
    ImRect room({0.0F, ImGui::GetFrameHeight()}, size);
    const ImRect status = cut_bottom(room, points(24));
    for (const Lane& lane : workspace.offers.lanes) {
        if (lane.is_shown()) {
            panel(lane.id, cut_bottom(room, points(lane.height)), {10, 4}, lane.draw);
        }
    }
    const ImRect timeline = cut_bottom(room, points(96));
    const ImRect toolbar = cut_top(room, points(38));
    ImRect clips = cut_left(room, column_width(settings.left_width));
    const ImRect column = clips;
    const ImRect outliner =
        cut_top(clips, ImFloor(std::clamp(settings.outliner_share, 0.2F, 0.8F) * column.GetHeight()));
    const ImRect side = cut_right(room, column_width(settings.right_width));

    panel("toolbar", toolbar, {10, 6}, [&] {
        std::ranges::for_each(workspace.offers.toolbar, [](const ToolbarItem& item) { item.draw(); });
    });
    panel("timeline", timeline, {10, 7}, [&] { draw_timeline(workspace); });
    panel("outliner", outliner, {8, 8}, [&] { outliner_.draw(workspace); });
    panel("clips", clips, {8, 8}, [&] { draw_clip_list(workspace); });
    // The bar covers the foot of the picture rather than shrink it, so the character holds still.
    ImRect picture = room;
    if (const float height = notice_bar_height(workspace, room.GetWidth()); height > 0.0F) {
        panel("notice", cut_bottom(room, height), {10, 7}, [&] { draw_notice_bar(workspace); });
    }
    viewport.handle_mouse(workspace, picture);
    if (workspace.document.is_open()) {
        evaluate_and_time(workspace, pose_ms_);
    }
    viewport.draw(workspace, picture, picture.Max.y - room.Max.y);
    panel("side", side, {10, 8}, [&] { draw_tabs(workspace); });
    panel("status", status, {10, 5}, [&] { draw_status_bar(workspace, pose_ms_); });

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
    system_file_dialog_.draw(workspace);
    file_dialog_.draw(workspace);
    draw_shortcut_sheet(workspace);
    draw_unsaved_dialog(workspace);
    ImGui::End();
}

}  // namespace sinew
