#include <fmt/core.h>

#include "app/shell/panels/panels.h"
#include "engine/asset/group_warnings.h"

namespace sinew {

void draw_tab_rail(Workspace& workspace) {
    const ImVec2 room = ImGui::GetContentRegionAvail();
    const float pitch =
        ImFloor(std::min(points(48), room.y / static_cast<float>(workspace.offers.tabs.size())));
    const bool has_titles = pitch >= points(38);
    const std::size_t warnings = group_by_mesh(workspace.document.warnings).size();
    ImDrawList& list = *ImGui::GetWindowDrawList();
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0.0F, 0.0F});
    for (const Tab& tab : workspace.offers.tabs) {
        const std::string id = fmt::format("tab.{}", tab.id);
        const bool is_open = &tab == &workspace.open_tab();
        if (ImGui::InvisibleButton(id.c_str(), ImMax({room.x, pitch}, {1.0F, 1.0F}))) {
            workspace.tab = tab.id;
        }
        mark(id);
        tooltip(is_open ? ""
                        : (has_titles ? std::string(tab.help) : fmt::format("{}: {}", tab.title, tab.help)));
        const ImRect area(ImGui::GetItemRectMin() + ImVec2(0.0F, 1.0F),
                          ImGui::GetItemRectMax() - ImVec2(0.0F, 1.0F));
        if (is_open || ImGui::IsItemHovered()) {
            list.AddRectFilled(area.Min, area.Max, is_open ? color::kAccentWash : color::kRaised, points(4));
        }
        const bool warns = tab.id == kWarningsTab && warnings > 0;
        const ImU32 tint = is_open ? color::kAccent : (warns ? color::kWarning : color::kDimText);
        const std::string glyph = fmt::format("{}{}", tab.icon != nullptr ? tab.icon : tab.title.substr(0, 1),
                                              warns ? fmt::format(" {}", warnings) : "");
        const ImVec2 middle = area.GetCenter() - ImVec2(0.0F, has_titles ? points(7) : 0.0F);
        draw_text(list, middle - text_size(glyph) / 2, glyph, {tint});
        if (has_titles) {
            const float width = std::min(text_size(tab.title, Font::Tiny).x, room.x);
            draw_text(list, middle + ImVec2(-width / 2, points(9)), tab.title, {tint, Font::Tiny}, width + 1);
        }
    }
    ImGui::PopStyleVar();
}

void draw_open_tab(Workspace& workspace) {
    const Tab& open = workspace.open_tab();
    ImGui::BeginChild(std::string(open.id).c_str());
    const bool is_form = open.id != kJointTab && open.id != kWarningsTab;
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {points(6), points(is_form ? 4 : 6)});
    workspace.document.is_open() ? open.draw() : hint("Open a character to inspect it.");
    ImGui::PopStyleVar();
    ImGui::EndChild();
}

}  // namespace sinew
