#include <fmt/core.h>

#include "app/panels/panels.h"
#include "app/viewer/workspace_files.h"
#include "engine/asset/group_warnings.h"
#include "engine/core/text.h"

namespace sinew {

void draw_status_bar(Workspace& workspace, const Timings& timings) {
    const TextStyle style{color::kDimText, Font::Small};
    const char* hint = "Drag to orbit  ·  Shift-drag to pan  ·  Wheel to zoom  ·  F1 for shortcuts";
    const ImVec2 hint_corner =
        ImGui::GetCursorScreenPos() +
        ImVec2(ImGui::GetContentRegionAvail().x - text_size(hint, Font::Small).x, 0.0F);
    if (!workspace.is_open()) {
        return;
    }
    const Character& character = workspace.scene.character();
    label(shows_demo(workspace) ? "Demo: drop a character on the window to open it"
                                : workspace.sources.files.front().filename().string(),
          {color::kText, Font::Small});
    ImGui::SameLine();
    label(fmt::format(" ·  {}  ·  {}  ·  pose {:.3f} ms", counted(triangle_count(character), "triangle"),
                      counted(std::ranges::count(character.skeleton.kinds, JointKind::Bone), "bone"),
                      timings.pose_ms),
          style);
    if (!workspace.warnings.empty()) {
        const std::string text = fmt::format("{} {}", icon::kWarning,
                                             counted(group_by_mesh(workspace.warnings).size(), "warning"));
        ImGui::SameLine(0.0F, points(14));
        if (ImGui::InvisibleButton("status.warnings", text_size(text, Font::Small))) {
            workspace.tab = SideTab::Warnings;
        }
        mark("status.warnings");
        tooltip("Show what was repaired, guessed or left out");
        draw_text(*ImGui::GetWindowDrawList(), ImGui::GetItemRectMin(), text, {color::kWarning, Font::Small});
    }
    if (ImGui::GetItemRectMax().x + points(24) < hint_corner.x) {
        draw_text(*ImGui::GetWindowDrawList(), hint_corner, hint, style);
    }
}

}  // namespace sinew
