#include "app/panels/panels.h"
#include "app/viewer/shortcuts.h"

namespace sinew {
namespace {

void entry(std::string_view what, std::string_view keys) {
    const ImVec2 size = text_size(keys, Font::Small) + ImVec2(points(12), points(4));
    const ImVec2 corner =
        ImGui::GetCursorScreenPos() + ImVec2(ImGui::GetContentRegionAvail().x - size.x, -points(1));
    ImGui::GetWindowDrawList()->AddRectFilled(corner, corner + size, color::kRaised, points(4));
    draw_text(*ImGui::GetWindowDrawList(), corner + ImVec2(points(6), points(2)), keys,
              {color::kText, Font::Small});
    label(what, {color::kDimText});
}

void list_group(const ActionGroup& group) {
    label(group.title, {color::kAccent, Font::Bold});
    for (const Action& one : group.actions) {
        if (one.shortcut.key != 0) {
            entry(one.label, shortcut_name(one.shortcut));
        }
    }
    ImGui::Spacing();
}

}  // namespace

void draw_shortcut_sheet(Workspace& workspace) {
    const bool was_open = workspace.dialog == Dialog::Shortcuts;
    bool is_open = was_open;
    if (!begin_dialog("shortcuts", "Shortcuts", {900, 680}, is_open)) {
        return;
    }
    ImGui::PushStyleVar(ImGuiStyleVar_CellPadding, {points(14), 0.0F});
    if (ImGui::BeginTable("columns", 3, ImGuiTableFlags_ScrollY)) {
        const std::span<const ActionGroup> groups = action_groups();
        ImGui::TableNextColumn();
        list_group(groups[0]);
        label("Mouse", {color::kAccent, Font::Bold});
        entry("Orbit", "Drag");
        entry("Pan", "Middle drag, Shift+drag");
        entry("Zoom", "Wheel, right drag");
        entry("Turn the light", "Ctrl+drag");
        entry("Select a bone", "Click");
        ImGui::TableNextColumn();
        list_group(groups[1]);
        list_group(groups[3]);
        list_group(groups[6]);
        ImGui::TableNextColumn();
        list_group(groups[2]);
        list_group(groups[4]);
        list_group(groups[5]);
        ImGui::EndTable();
    }
    ImGui::PopStyleVar();
    ImGui::EndPopup();
    if (was_open && !is_open) {
        workspace.dialog = Dialog::None;
    }
}

}  // namespace sinew
