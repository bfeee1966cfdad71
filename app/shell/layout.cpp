#include "app/shell/layout.h"

#include <algorithm>
#include <chrono>

#include "app/shell/panels/panels.h"
#include "app/shell/panels/time_plot.h"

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

/// Where the panels are in this frame.
struct Places {
    ImRect toolbar;
    ImRect rail;
    ImRect status;
    ImRect timeline;
    ImRect page_list;  ///< Both are empty while the bottom area is closed.
    ImRect page;
    ImRect column;  ///< The outliner and the clips.
    ImRect outliner;
    ImRect clips;
    ImRect side;
    ImRect picture;
};

float column_width(float wanted) {
    return ImFloor(std::max(std::min(points(wanted), 0.29F * ImGui::GetIO().DisplaySize.x), points(170)));
}

/// The lanes of features are drawn as they get their places.
Places share_out_window(Workspace& workspace) {
    const Settings& settings = workspace.settings;
    Places places;
    ImRect room({0.0F, ImGui::GetFrameHeight()}, ImGui::GetIO().DisplaySize);
    places.status = cut_bottom(room, points(24));
    places.toolbar = cut_top(room, points(38));
    places.rail = cut_right(room, points(62));
    for (const Lane& lane : workspace.offers.lanes) {
        if (lane.is_shown()) {
            panel(lane.id, cut_bottom(room, points(lane.height)), {10, 4}, lane.draw);
        }
    }
    places.timeline = cut_bottom(room, points(110));
    const Page* page = workspace.open_page();
    if (page != nullptr) {
        const float most = room.GetHeight() - points(150);
        places.page =
            cut_bottom(room, ImFloor(std::max(std::min(points(settings.bottom_height), most), points(110))));
        places.page_list = cut_left(places.page, column_width(settings.left_width));
    }
    workspace.time_axis_ends = {
        page != nullptr && page->plots_time ? places.page.Min.x + points(kPlotMargin) : points(28),
        places.timeline.Max.x - points(28)};
    places.clips = places.column = cut_left(room, column_width(settings.left_width));
    const float share = std::clamp(settings.outliner_share, 0.15F, 0.85F);
    const float height = places.column.GetHeight();
    places.outliner =
        cut_top(places.clips, ImFloor(std::max(share * height, height - ClipList::most_height(workspace))));
    places.side = cut_right(room, column_width(settings.right_width));
    places.picture = room;
    return places;
}

void drag_seams(const Places& places, Settings& settings) {
    const float scale = Interface::current().scale();
    if (const auto x = splitter("split.left", {places.column.GetTR(), places.picture.GetBL()}, ImGuiAxis_X)) {
        settings.left_width = column_width(*x / scale) / scale;
    }
    if (const auto x = splitter("split.right", {places.picture.GetTR(), places.side.GetBL()}, ImGuiAxis_X)) {
        settings.right_width = column_width((places.side.Max.x - *x) / scale) / scale;
    }
    if (const auto y =
            splitter("split.clips", {places.outliner.GetBL(), places.clips.GetTR()}, ImGuiAxis_Y)) {
        settings.outliner_share = ImSaturate((*y - places.column.Min.y) / places.column.GetHeight());
    }
    if (places.page.GetHeight() > 0.0F) {
        if (const auto y =
                splitter("split.bottom", {places.column.GetBL(), places.page.GetTR()}, ImGuiAxis_Y)) {
            settings.bottom_height = std::max(places.page.Max.y - *y, 0.0F) / scale;
        }
    }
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
    const Places places = share_out_window(workspace);
    const Page* page = workspace.open_page();
    panel("toolbar", places.toolbar, {10, 6}, [&] {
        std::ranges::for_each(workspace.offers.toolbar, [](const ToolbarItem& item) { item.draw(); });
    });
    panel("timeline", places.timeline, {10, 6}, [&] { draw_timeline(workspace, ruler_); });
    panel("outliner", places.outliner, {8, 6}, [&] { outliner_.draw(workspace); });
    panel("clips", places.clips, {8, 6}, [&] { clip_list_.draw(workspace); });
    // The bar covers the foot of the picture rather than shrink it, so the character holds still.
    ImRect uncovered = places.picture;
    if (const float height = notice_bar_height(workspace, uncovered.GetWidth()); height > 0.0F) {
        panel("notice", cut_bottom(uncovered, height), {10, 7}, [&] { draw_notice_bar(workspace); });
    }
    viewport.handle_mouse(workspace, places.picture);
    if (workspace.document.is_open()) {
        evaluate_and_time(workspace, pose_ms_);
    }
    viewport.draw(workspace, places.picture, places.picture.Max.y - uncovered.Max.y);
    panel("rail", places.rail, {3, 4}, [&] { draw_tab_rail(workspace); });
    panel("side", places.side, {10, 8}, [&] { draw_open_tab(workspace); });
    if (page != nullptr) {
        const Scope scope(page->id);
        panel("list", places.page_list, {8, 6}, page->draw_list);
        panel("page", places.page, {10, 6}, page->draw);
    }
    panel("status", places.status, {10, 5}, [&] { draw_status_bar(workspace, pose_ms_); });
    drag_seams(places, workspace.settings);
    draw_dialogs(workspace);
    ImGui::End();
}

void Layout::draw_dialogs(Workspace& workspace) {
    system_file_dialog_.draw(workspace);
    file_dialog_.draw(workspace);
    draw_shortcut_sheet(workspace);
    draw_unsaved_dialog(workspace);
    draw_command_palette(workspace);
}

}  // namespace sinew
