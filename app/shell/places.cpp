#include "app/shell/places.h"

#include <algorithm>

#include "app/shell/panels/clip_list.h"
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

float column_width(float wanted) {
    return ImFloor(std::max(std::min(points(wanted), 0.29F * ImGui::GetIO().DisplaySize.x), points(170)));
}

/// The lanes, the timeline and the open page.
void share_out_foot(Workspace& workspace, ImRect& room, Places& places) {
    const Settings& settings = workspace.settings;
    for (const Lane& lane : workspace.offers.lanes) {
        if (lane.is_shown()) {
            places.lanes.emplace_back(&lane, cut_bottom(room, points(lane.height)));
        }
    }
    places.timeline = cut_bottom(room, points(110));
    const Page* page = workspace.open_page();
    if (page != nullptr) {
        const float most = room.GetHeight() - points(150);
        places.page =
            cut_bottom(room, ImFloor(std::max(std::min(points(settings.bottom_height), most), points(110))));
        places.page_list =
            cut_left(places.page, is_small_window() ? points(130) : column_width(settings.left_width));
    }
    workspace.time_axis_ends = {
        page != nullptr && page->plots_time ? places.page.Min.x + points(kPlotMargin) : points(28),
        places.timeline.Max.x - points(28)};
}

Places share_out_large_window(Workspace& workspace, ImRect room) {
    const Settings& settings = workspace.settings;
    const bool has_tabs = !workspace.offers.tabs.empty();
    Places places;
    places.status = cut_bottom(room, points(24));
    places.toolbar = cut_top(room, points(38));
    places.rail = has_tabs ? cut_right(room, points(62)) : ImRect();
    share_out_foot(workspace, room, places);
    places.clips = places.column = cut_left(room, column_width(settings.left_width));
    if (workspace.offers.has_outliner) {
        const float share = std::clamp(settings.outliner_share, 0.15F, 0.85F);
        const float height = places.column.GetHeight();
        places.outliner = cut_top(
            places.clips, ImFloor(std::max(share * height, height - ClipList::most_height(workspace))));
    }
    places.side = has_tabs ? cut_right(room, column_width(settings.right_width)) : ImRect();
    places.picture = room;
    return places;
}

/// Upright, the panel is under the picture. On its side, it is at the right, and its switches are on the
/// toolbar.
Places share_out_small_window(Workspace& workspace, ImRect room, SolePanel sole_panel) {
    const bool is_upright = room.GetHeight() > room.GetWidth();
    Places places;
    places.toolbar = cut_top(room, points(38));
    places.switches = is_upright
                          ? cut_bottom(room, points(38))
                          : cut_right(places.toolbar, points(workspace.offers.has_outliner ? 280 : 100));
    if (sole_panel != SolePanel::None) {
        ImRect& place = sole_panel == SolePanel::Clips
                            ? places.clips
                            : (sole_panel == SolePanel::Outliner ? places.outliner : places.side);
        place =
            is_upright
                ? cut_bottom(room, ImFloor((sole_panel == SolePanel::Clips ? 0.3F : 0.4F) * room.GetHeight()))
                : cut_right(room, ImFloor(std::min(points(300), 0.45F * room.GetWidth())));
    }
    share_out_foot(workspace, room, places);
    places.picture = room;
    return places;
}

}  // namespace

ImRect cut_bottom(ImRect& room, float height) {
    const ImRect strip({room.Min.x, room.Max.y - height}, room.Max);
    room.Max.y = strip.Min.y - points(2);
    return strip;
}

bool is_small_window() {
    const ImVec2 size = ImGui::GetIO().DisplaySize;
    return size.x < points(860) || size.y < points(480);
}

Places share_out_window(Workspace& workspace, SolePanel sole_panel) {
    const ImRect room({0.0F, ImGui::GetFrameHeight()}, ImGui::GetIO().DisplaySize);
    return is_small_window() ? share_out_small_window(workspace, room, sole_panel)
                             : share_out_large_window(workspace, room);
}

void drag_seams(const Places& places, Settings& settings) {
    const float scale = Interface::current().scale();
    if (is_small_window()) {
        return;
    }
    if (const auto x = splitter("split.left", {places.column.GetTR(), places.picture.GetBL()}, ImGuiAxis_X)) {
        settings.left_width = column_width(*x / scale) / scale;
    }
    if (const auto x =
            places.side.GetWidth() == 0.0F
                ? std::nullopt
                : splitter("split.right", {places.picture.GetTR(), places.side.GetBL()}, ImGuiAxis_X)) {
        settings.right_width = column_width((places.side.Max.x - *x) / scale) / scale;
    }
    if (const auto y =
            places.outliner.GetWidth() == 0.0F
                ? std::nullopt
                : splitter("split.clips", {places.outliner.GetBL(), places.clips.GetTR()}, ImGuiAxis_Y)) {
        settings.outliner_share = ImSaturate((*y - places.column.Min.y) / places.column.GetHeight());
    }
    if (places.page.GetHeight() > 0.0F) {
        if (const auto y =
                splitter("split.bottom", {places.column.GetBL(), places.page.GetTR()}, ImGuiAxis_Y)) {
            settings.bottom_height = std::max(places.page.Max.y - *y, 0.0F) / scale;
        }
    }
}

}  // namespace sinew
