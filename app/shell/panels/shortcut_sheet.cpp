#include "app/shell/panels/panels.h"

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

bool is_on_sheet(const Action& action) {
    return action.shortcut != 0 || action.gesture != nullptr;
}

void list_group(const ActionGroup& group) {
    label(group.title, {color::kAccent, Font::Bold});
    for (const Action& action : group.actions) {
        if (is_on_sheet(action)) {
            entry(action.label, action.gesture != nullptr ? action.gesture : shortcut_name(action.shortcut));
        }
    }
    ImGui::Spacing();
}

/// The longest group is placed first, and each goes into the column that is shortest by then.
std::array<std::vector<const ActionGroup*>, 3> fill_columns(const std::list<ActionGroup>& groups) {
    std::multimap<long, const ActionGroup*, std::greater<>> by_length;
    for (const ActionGroup& group : groups) {
        by_length.emplace(std::ranges::count_if(group.actions, is_on_sheet), &group);
    }
    by_length.erase(0);
    std::array<std::vector<const ActionGroup*>, 3> columns;
    std::array<long, 3> rows{};
    for (const auto& [length, group] : by_length) {
        const auto shortest = std::ranges::min_element(rows) - rows.begin();
        columns[shortest].push_back(group);
        rows[shortest] += length + 1;
    }
    return columns;
}

}  // namespace

void draw_shortcut_sheet(Workspace& workspace) {
    const bool was_open = std::holds_alternative<ShortcutSheet>(workspace.dialog);
    bool is_open = was_open;
    if (!begin_dialog("shortcuts", "Shortcuts", {960, 780}, is_open)) {
        return;
    }
    ImGui::PushStyleVar(ImGuiStyleVar_CellPadding, {points(14), 0.0F});
    if (ImGui::BeginTable("columns", 3, ImGuiTableFlags_ScrollY)) {
        for (const auto& column : fill_columns(workspace.offers.action_groups)) {
            ImGui::TableNextColumn();
            std::ranges::for_each(column, [](const ActionGroup* group) { list_group(*group); });
        }
        ImGui::EndTable();
    }
    ImGui::PopStyleVar();
    ImGui::EndPopup();
    if (was_open && !is_open) {
        workspace.dialog = {};
    }
}

}  // namespace sinew
