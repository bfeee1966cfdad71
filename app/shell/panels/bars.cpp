#include <fmt/core.h>

#include "app/shell/panels/panels.h"
#include "app/ui/form.h"
#include "engine/asset/group_warnings.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

void draw_items(const Workspace& workspace, const ActionGroup& group) {
    for (const Action& action : group.actions) {
        menu_item(workspace, action);
    }
}

/// One menu with a section for each, since submenus would have no room beside it. The first tip follows, as
/// there is no status bar.
void draw_folded_menus(const Workspace& workspace) {
    ImGui::SetNextWindowSizeConstraints({points(300), 0.0F},
                                        ImGui::GetIO().DisplaySize - ImVec2(0.0F, points(32)));
    if (begin_menu("Menu")) {
        for (const ActionGroup& group : workspace.offers.action_groups) {
            if (group.is_menu && section(fmt::format("menu/{}", group.title).c_str(), group.title, false)) {
                draw_items(workspace, group);
            }
        }
        ImGui::EndMenu();
    }
    const std::string_view tips = workspace.offers.tips;
    const std::string_view tip = tips.substr(0, tips.find("  ·"));
    draw_text(*ImGui::GetWindowDrawList(),
              {ImGui::GetWindowWidth() - text_size(tip, Font::Small).x - points(10), points(6)}, tip,
              {color::kDimText, Font::Small});
}

}  // namespace

void draw_menu_bar(const Workspace& workspace, bool is_folded) {
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {points(14), points(8)});
    if (ImGui::BeginMenuBar()) {
        for (const ActionGroup& group : workspace.offers.action_groups) {
            if (!is_folded && group.is_menu && begin_menu(group.title)) {
                draw_items(workspace, group);
                ImGui::EndMenu();
            }
        }
        if (is_folded) {
            draw_folded_menus(workspace);
        }
        ImGui::EndMenuBar();
    }
    ImGui::PopStyleVar();
}

std::vector<ToolbarItem> toolbar_items(Workspace& workspace) {
    const auto surface = [&workspace] {
        ViewMode& mode = workspace.view.settings.mode;
        ImGui::BeginDisabled(!workspace.document.is_open());
        const int picked = dropdown("view", "", kViewTitles, static_cast<int>(mode), "What the surface shows",
                                    shortcut_of(workspace, "next_view"));
        mode = picked >= 0 ? static_cast<ViewMode>(picked) : mode;
        ImGui::EndDisabled();
        divider();
        action_buttons(workspace, {{"bones", "Bones"}, {"axes", "Axes"}, {"names", "Names"}});
    };
    const auto camera = [&workspace] {
        divider();
        action_buttons(workspace,
                       {{"grid", icon::kGrid}, {"frame", icon::kFrame}, {"follow", icon::kFollow}});
    };
    return {{"surface", surface}, {"camera", camera}};
}

void draw_status_bar(Workspace& workspace, double pose_ms) {
    Document& document = workspace.document;
    const TextStyle style{color::kDimText, Font::Small};
    const char* tips = workspace.offers.tips;
    const ImVec2 hint_corner =
        ImGui::GetCursorScreenPos() +
        ImVec2(ImGui::GetContentRegionAvail().x - text_size(tips, Font::Small).x, 0.0F);
    if (!document.is_open()) {
        return;
    }
    const Character& character = document.scene.character();
    label(document.is_demo() ? "Demo: drop a character on the window to open it"
                             : document.sources().files.front().filename().string(),
          {color::kText, Font::Small});
    ImGui::SameLine();
    label(
        fmt::format(" ·  {}  ·  {}  ·  pose {:.3f} ms", counted(triangle_count(character), "triangle"),
                    counted(std::ranges::count(character.skeleton.kinds, JointKind::Bone), "bone"), pose_ms),
        style);
    if (!document.warnings.empty() && !workspace.offers.tabs.empty()) {
        const std::string text =
            fmt::format("{} {}", icon::kWarning, counted(group_by_mesh(document.warnings).size(), "warning"));
        ImGui::SameLine(0.0F, points(14));
        if (ImGui::InvisibleButton("status.warnings", text_size(text, Font::Small))) {
            workspace.tab = kWarningsTab;
        }
        mark("status.warnings");
        tooltip("Show what was repaired, guessed or left out");
        draw_text(*ImGui::GetWindowDrawList(), ImGui::GetItemRectMin(), text, {color::kWarning, Font::Small});
    }
    if (ImGui::GetItemRectMax().x + points(24) < hint_corner.x) {
        draw_text(*ImGui::GetWindowDrawList(), hint_corner, tips, style);
    }
}

}  // namespace sinew
