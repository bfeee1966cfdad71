#include <fmt/format.h>

#include "app/panels/panels.h"
#include "app/ui/form.h"
#include "app/viewer/inspector.h"
#include "engine/check/show_place.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

/// A title over a message. Clicking either goes to the place.
void draw_card(Workspace& workspace, const std::string& id, const std::string& title, ImU32 tint,
               const std::string& message, const Place& place) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const float width = ImGui::GetContentRegionAvail().x;
    ImDrawListSplitter layers;
    layers.Split(&list, 2);
    layers.SetCurrentChannel(&list, 1);
    ImGui::SetCursorPosY(ImGui::GetCursorPosY() + points(5));
    ImGui::Indent(points(7));
    label(title, {tint, Font::Bold});
    paragraph(message, {color::kText, Font::Small});
    ImGui::Unindent(points(7));
    const ImVec2 size(std::max(width, 1.0F), ImGui::GetCursorScreenPos().y - corner.y + points(2));
    ImGui::SetCursorScreenPos(corner);
    if (ImGui::InvisibleButton(id.c_str(), size) && !place.empty()) {
        go_to(workspace, place);
    }
    mark(id);
    if (!place.empty()) {
        tooltip("Go there");
    }
    const bool is_shown = !place.empty() && workspace.view.marked == place;
    layers.SetCurrentChannel(&list, 0);
    list.AddRectFilled(corner, corner + size,
                       is_shown ? color::kAccentWash
                                : (ImGui::IsItemHovered() && !place.empty() ? color::kRaised : color::kField),
                       points(4));
    layers.Merge(&list);
}

/// Under the card whose place is shown.
void draw_vertices(const Workspace& workspace) {
    const Place& place = workspace.view.marked;
    if (place.vertices.empty()) {
        return;
    }
    const Character& character = workspace.scene.character();
    paragraph(fmt::format("Vertices of '{}': {}", character.meshes[*place.mesh].name,
                          list_vertices(place, character, 12)),
              {color::kDimText, Font::Small});
    if (flat_button("copy_vertices", "Copy the numbers")) {
        ImGui::SetClipboardText(
            fmt::format("{}", fmt::join(authored_vertices(place, character), ", ")).c_str());
    }
    tooltip("All of them, from 0, as the tool that exported the mesh counts them");
}

void draw_finding(Workspace& workspace, const Finding& finding, std::size_t index) {
    constexpr std::array kIcons = {icon::kError, icon::kWarning, icon::kInfo};
    constexpr std::array kTints = {color::kError, color::kWarning, color::kDimText};
    const auto severity = static_cast<std::size_t>(finding.severity);
    const std::vector<Place>& others = finding.other_places;
    const auto other = std::ranges::find(others, workspace.view.marked);
    const Place& place = other != others.end() ? *other : finding.place;
    draw_card(workspace, fmt::format("finding{}", index),
              fmt::format("{}  {}", kIcons[severity], finding.rule), kTints[severity], finding.message,
              place);
    const Scope scope(fmt::format("finding{}", index));
    if (!place.empty() && workspace.view.marked == place) {
        draw_vertices(workspace);
        const auto next = other == others.end() ? others.begin() : std::next(other);
        if (!others.empty()) {
            if (flat_button("next_mesh", "Next mesh")) {
                go_to(workspace, next != others.end() ? *next : finding.place);
            }
            tooltip("Go to the next mesh that has it");
        }
    }
    draw_remedy(workspace, finding.rule);
}

constexpr std::size_t kMostCards = 300;

void draw_overflow(std::size_t count) {
    if (count > kMostCards) {
        paragraph(fmt::format("There are {} more. The command line lists them all.",
                              with_thousands(count - kMostCards)),
                  {color::kDimText});
    }
}

void draw_changes(Workspace& workspace) {
    Inspection& inspection = workspace.inspection;
    if (!inspection.former ||
        !section("section.changes", "Changes", true,
                 inspection.changes ? with_thousands(inspection.changes->size()) : "")) {
        return;
    }
    if (!inspection.changes || inspection.changes->empty()) {
        paragraph(inspection.changes ? "Nothing differs from the version before." : "Comparing…",
                  {color::kDimText});
        return;
    }
    check_row({"ghost", "Ghost", "Show the version before behind this one"}, inspection.shows_ghost);
    for (std::size_t i = 0; i < std::min(inspection.changes->size(), kMostCards); ++i) {
        const Change& change = (*inspection.changes)[i];
        draw_card(workspace, fmt::format("change{}", i),
                  fmt::format("{} {}", change.subject, kChangeWords[static_cast<std::size_t>(change.kind)]),
                  color::kDimText, change.message, change.place);
        if (workspace.view.marked == change.place) {
            draw_vertices(workspace);
        }
    }
    draw_overflow(inspection.changes->size());
}

void draw_findings(Workspace& workspace) {
    const std::optional<std::vector<Finding>>& findings = workspace.inspection.findings;
    if (!section("section.findings", "In an engine", true,
                 findings ? counted(findings->size(), "finding") : "")) {
        return;
    }
    if (!findings || findings->empty()) {
        paragraph(findings ? "Nothing was found that would go wrong." : "Checking…", {color::kDimText});
    }
    for (std::size_t i = 0; findings && i < std::min(findings->size(), kMostCards); ++i) {
        draw_finding(workspace, (*findings)[i], i);
    }
    draw_overflow(findings ? findings->size() : 0);
    if (flat_button("rules", "Studio rules…", workspace.inspection.policy != Policy())) {
        workspace.dialog = Dialog::OpenRules;
    }
    tooltip("Take budgets and severities from a JSON file");
}

}  // namespace

void draw_check_panel(Workspace& workspace) {
    const Scope scope("check");
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {points(6), points(4)});
    draw_changes(workspace);
    draw_findings(workspace);
    ImGui::PopStyleVar();
}

}  // namespace sinew
