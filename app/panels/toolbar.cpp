#include <algorithm>

#include <fmt/core.h>

#include "app/panels/panels.h"
#include "app/viewer/shortcuts.h"
#include "app/viewer/workspace_files.h"

namespace sinew {
namespace {

void buttons(Workspace& workspace, std::initializer_list<std::pair<const char*, const char*>> ids_and_texts) {
    for (const auto* button = ids_and_texts.begin(); button != ids_and_texts.end(); ++button) {
        if (button != ids_and_texts.begin()) {
            ImGui::SameLine(0.0F, points(2));
        }
        action_button(workspace, button->first, button->second);
    }
}

void influence_choice(SkinningOptions& skinning) {
    constexpr std::array<std::string_view, 4> kNames = {"1 weight", "2 weights", "4 weights", "All weights"};
    constexpr std::array kLimits = {1U, 2U, 4U, kAllInfluences};
    const auto current = static_cast<int>(std::ranges::find(kLimits, skinning.influences) - kLimits.begin());
    const int picked = dropdown("influences", "", kNames, current,
                                "The most joints that may move one vertex. Game engines take 4",
                                shortcut_name(action("influences").shortcut));
    if (picked >= 0) {
        skinning.influences = kLimits[picked];
    }
}

void view_choice(ViewMode& mode) {
    const int picked = dropdown("view", "", kViewTitles, static_cast<int>(mode), "What the surface shows",
                                shortcut_name(action("next_view").shortcut));
    if (picked >= 0) {
        mode = static_cast<ViewMode>(picked);
    }
}

}  // namespace

void draw_toolbar(Workspace& workspace) {
    buttons(workspace, {{"authored", "Authored"}, {"lbs", "LBS"}, {"dqs", "DQS"}, {"compare", "Compare"}});
    if (workspace.scene.compares_skinning) {
        ImGui::SameLine(0.0F, points(2));
        action_button(workspace, "heat_map", icon::kHeat);
    }
    divider();
    ImGui::BeginDisabled(!workspace.is_open());
    influence_choice(workspace.scene.skinning);
    ImGui::SameLine(0.0F, points(2));
    view_choice(workspace.view.mode);
    ImGui::EndDisabled();
    divider();
    buttons(workspace, {{"bones", "Bones"},
                        {"axes", "Axes"},
                        {"names", "Names"},
                        {"bind_pose", ImGui::GetWindowWidth() < points(1000) ? "Bind" : "Bind pose"}});
    divider();
    buttons(workspace, {{"grid", icon::kGrid}, {"frame", icon::kFrame}, {"follow", icon::kFollow}});
    if (shows_demo(workspace) && workspace.caption.empty()) {
        const std::string title = fmt::format("{}  Take the tour", icon::kPlay);
        const float left =
            ImGui::GetContentRegionMax().x - text_size(title).x - 2 * ImGui::GetStyle().FramePadding.x;
        ImGui::SameLine();
        ImGui::SetCursorPosX(std::max(ImGui::GetCursorPosX(), left));
        action_button(workspace, "tour", title, true);
    }
}

}  // namespace sinew
