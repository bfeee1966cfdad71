#include "app/features/check/check.h"
#include "app/shell/panels/action_widgets.h"
#include "app/shell/view/place_view.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

/// Selects, marks and frames it, at its frame.
void go_to(Workspace& workspace, const Place& place) {
    Document& document = workspace.document;
    if (place.clip) {
        document.select_clip(place.clip);
        document.cross_fade.end();
        document.pause_at(place.time);
    }
    document.select_joint(place.joint);
    document.selection.place = place;
    workspace.view.framing = [](View& view, const Document& posed, float aspect) {
        frame_place(view.camera, posed.selection.place, posed.scene, posed.frame, aspect);
    };
}

void open_rules(Document& document, const Path& path, Policy& policy) {
    const Result<Policy> read = read_policy_file(path);
    policy = read ? *read : policy;
    document.notice =
        read ? Notice{fmt::format("Checking by {}.", path.filename().string())} : notice_of(read.error());
}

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
    const bool is_shown = !place.empty() && workspace.document.selection.place == place;
    layers.SetCurrentChannel(&list, 0);
    list.AddRectFilled(corner, corner + size,
                       is_shown ? color::kAccentWash
                                : (ImGui::IsItemHovered() && !place.empty() ? color::kRaised : color::kField),
                       points(4));
    layers.Merge(&list);
}

/// Lists the marked vertices, under the card that they belong to.
void draw_vertices(const Document& document) {
    const Place& place = document.selection.place;
    if (place.vertices.empty()) {
        return;
    }
    const Character& character = document.scene.character();
    small_hint(fmt::format("Vertices of '{}': {}", character.meshes[*place.mesh].name,
                           list_vertices(place, character, 12)));
    if (button({"copy_vertices", "Copy the numbers",
                "All of them, from 0, as the tool that exported the mesh counts them"})) {
        ImGui::SetClipboardText(
            fmt::format("{}", fmt::join(authored_vertices(place, character), ", ")).c_str());
    }
}

void draw_finding(Workspace& workspace, const Finding& finding, std::size_t index) {
    constexpr std::array kIcons = {icon::kError, icon::kWarning, icon::kInfo};
    constexpr std::array kTints = {color::kError, color::kWarning, color::kDimText};
    const auto severity = static_cast<std::size_t>(finding.severity);
    const std::vector<Place>& others = finding.other_places;
    const auto other = std::ranges::find(others, workspace.document.selection.place);
    const Place& place = other != others.end() ? *other : finding.place;
    draw_card(workspace, fmt::format("finding{}", index),
              fmt::format("{}  {}", kIcons[severity], finding.rule), kTints[severity], finding.message,
              place);
    const Scope scope(fmt::format("finding{}", index));
    if (!place.empty() && workspace.document.selection.place == place) {
        draw_vertices(workspace.document);
        const auto next = other == others.end() ? others.begin() : std::next(other);
        if (!others.empty()) {
            if (button({"next_mesh", "Next mesh", "Go to the next mesh that has it"})) {
                go_to(workspace, next != others.end() ? *next : finding.place);
            }
        }
    }
    draw_remedy(workspace, finding.rule, finding.place.clip);
}

constexpr std::size_t kMostCards = 300;

void draw_overflow(std::size_t count) {
    if (count > kMostCards) {
        hint(fmt::format("There are {} more. The command line lists them all.",
                         with_thousands(count - kMostCards)));
    }
}

void draw_changes(Workspace& workspace, CheckResults& results) {
    if (!workspace.document.former_version ||
        !section("section.changes", "Changes", true,
                 results.changes ? with_thousands(results.changes->size()) : "")) {
        return;
    }
    if (!results.changes || results.changes->empty()) {
        hint(results.changes ? "Nothing differs from the version before." : "Comparing…");
        return;
    }
    check_row({"ghost", "Ghost", "Show the version before behind this one"}, results.shows_ghost);
    for (std::size_t i = 0; i < std::min(results.changes->size(), kMostCards); ++i) {
        const Change& change = (*results.changes)[i];
        draw_card(workspace, fmt::format("change{}", i),
                  fmt::format("{} {}", change.subject, kChangeWords[static_cast<std::size_t>(change.kind)]),
                  color::kDimText, change.message, change.place);
        if (workspace.document.selection.place == change.place) {
            draw_vertices(workspace.document);
        }
    }
    draw_overflow(results.changes->size());
}

void draw_findings(Workspace& workspace, CheckResults& results) {
    const std::optional<std::vector<Finding>>& findings = results.findings;
    if (!section("section.findings", "In an engine", true,
                 findings ? counted(findings->size(), "finding") : "")) {
        return;
    }
    if (!findings || findings->empty()) {
        hint(findings ? "Nothing was found that would go wrong." : "Checking…");
    }
    for (std::size_t i = 0; findings && i < std::min(findings->size(), kMostCards); ++i) {
        draw_finding(workspace, (*findings)[i], i);
    }
    draw_overflow(findings ? findings->size() : 0);
    if (button({"rules", "Studio rules…", "Take budgets and severities from a JSON file"},
               results.policy != Policy())) {
        workspace.dialog =
            FilePrompt{"Open a studio's rules", "Open", "A JSON file of budgets and severities.",
                       [&](const std::vector<Path>& paths) {
                           open_rules(workspace.document, paths.front(), results.policy);
                       }};
    }
}

}  // namespace

void draw_check_panel(Workspace& workspace, CheckResults& results) {
    results.drop_if_stale(workspace.document);
    const Scope scope("check");
    draw_changes(workspace, results);
    draw_findings(workspace, results);
}

}  // namespace sinew
