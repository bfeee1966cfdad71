#include "app/shell/layout.h"

#include <algorithm>
#include <chrono>

#include "app/shell/panels/panels.h"

namespace sinew {
namespace {

template <class Draw>
void panel(const char* id, const ImRect& area, ImVec2 padding, const Draw& draw) {
    if (area.GetWidth() > 0.0F) {
        begin_panel(id, area, padding);
        draw();
        ImGui::EndChild();
    }
}

void evaluate_and_time(Workspace& workspace, double& mean_ms) {
    const auto start = std::chrono::steady_clock::now();
    workspace.view.pose(workspace.document, workspace.settings.follows);
    const double spent =
        std::chrono::duration<double, std::milli>(std::chrono::steady_clock::now() - start).count();
    mean_ms += (mean_ms == 0.0 ? 1.0 : 0.05) * (spent - mean_ms);
}

void draw_switches(Workspace& workspace, SolePanel& shown) {
    const Offers& offers = workspace.offers;
    const float width = shared_width(1 + (offers.has_outliner ? 1 : 0) + (offers.tabs.empty() ? 0 : 1));
    const auto add = [&](const Button& words, SolePanel own) {
        shown = button(words, shown == own, width) ? (shown == own ? SolePanel::None : own) : shown;
        join_next();
    };
    add({"show.clips", "Clips"}, SolePanel::Clips);
    if (offers.has_outliner) {
        add({"show.outliner", "Outliner"}, SolePanel::Outliner);
    }
    if (!offers.tabs.empty()) {
        add({"show.tab", "Panels"}, SolePanel::Tab);
    }
}

/// It stands in for the rail.
void draw_tab_choice(Workspace& workspace) {
    const std::vector<Tab>& tabs = workspace.offers.tabs;
    std::vector<std::string_view> titles(tabs.size());
    std::ranges::transform(tabs, titles.begin(), &Tab::title);
    const int picked = dropdown("tabs", "", titles, static_cast<int>(&workspace.open_tab() - tabs.data()), "",
                                "", ImGui::GetContentRegionAvail().x);
    workspace.tab = picked >= 0 ? tabs[picked].id : workspace.tab;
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
    draw_menu_bar(workspace, is_small_window());
    const Places places = share_out_window(workspace, sole_panel_);
    const Page* page = workspace.open_page();
    for (const auto& [lane, place] : places.lanes) {
        panel(lane->id, place, {10, 4}, lane->draw);
    }
    panel("toolbar", places.toolbar, {10, 6}, [&] { draw_toolbar(workspace); });
    panel("switches", places.switches, {10, 6}, [&] { draw_switches(workspace, sole_panel_); });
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
    panel("side", places.side, {10, 8}, [&] {
        if (is_small_window()) {
            draw_tab_choice(workspace);
        }
        draw_open_tab(workspace);
    });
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

/// A small window leaves out the items that would be cut off. The menus have all that they do.
void Layout::draw_toolbar(const Workspace& workspace) {
    toolbar_ends_.resize(workspace.offers.toolbar.size());
    for (std::size_t i = 0; i < toolbar_ends_.size(); ++i) {
        if (i > 0 && is_small_window() && toolbar_ends_[i] > ImGui::GetWindowWidth()) {
            break;
        }
        workspace.offers.toolbar[i].draw();
        toolbar_ends_[i] = ImGui::GetItemRectMax().x;
    }
}

void Layout::draw_dialogs(Workspace& workspace) {
    if (workspace.offers.file_dialog) {
        workspace.offers.file_dialog();
    } else {
        system_file_dialog_.draw(workspace);
        file_dialog_.draw(workspace);
    }
    draw_shortcut_sheet(workspace);
    draw_unsaved_dialog(workspace);
    draw_command_palette(workspace);
}

}  // namespace sinew
