#include "app/panels/panels.h"
#include "app/viewer/shortcuts.h"

namespace sinew {

void action_button(Workspace& workspace, const char* id, std::string_view text, std::optional<bool> is_on) {
    const Action& one = action(id);
    ImGui::BeginDisabled(!one.is_possible(workspace));
    if (flat_button(id, text, is_on.value_or(one.is_on && one.is_on(workspace)))) {
        one.run(workspace);
    }
    ImGui::EndDisabled();
    tooltip(one.label, shortcut_name(one.shortcut));
}

bool begin_dialog(const char* id, std::string_view title, ImVec2 size, bool& is_open) {
    if (is_open && !ImGui::IsPopupOpen(id)) {
        ImGui::OpenPopup(id);
    }
    const ImVec2 room = ImGui::GetIO().DisplaySize;
    ImGui::SetNextWindowPos(room / 2, ImGuiCond_Always, {0.5F, 0.5F});
    ImGui::SetNextWindowSize(ImMin({points(size.x), points(size.y)}, room * 0.96F));
    ImGui::PushStyleVar(ImGuiStyleVar_WindowPadding, {points(18), points(14)});
    const bool is_shown =
        ImGui::BeginPopupModal(id, nullptr, ImGuiWindowFlags_NoDecoration | ImGuiWindowFlags_NoMove);
    ImGui::PopStyleVar();
    if (!is_shown) {
        return false;
    }
    GImGui->DimBgRatio = 1.0F;  // A fade would need frames that an idle window does not draw.
    ImGui::AlignTextToFramePadding();
    label(title, {.font = Font::Bold});
    ImGui::SameLine(ImGui::GetContentRegionMax().x - ImGui::GetFrameHeight() - points(2));
    if (flat_button("dialog.close", icon::kClose) || ImGui::IsKeyPressedMap(ImGuiKey_Escape) || !is_open) {
        is_open = false;
        ImGui::CloseCurrentPopup();
    }
    tooltip("Close", "Esc");
    return true;
}

}  // namespace sinew
