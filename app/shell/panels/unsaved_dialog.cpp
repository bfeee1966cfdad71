#include "app/shell/panels/panels.h"
#include "app/shell/workspace/file_requests.h"

namespace sinew {

void draw_unsaved_dialog(Workspace& workspace) {
    const bool was_open = std::holds_alternative<UnsavedQuestion>(workspace.dialog);
    bool is_open = was_open;
    if (!begin_dialog("unsaved", "Save the scene?", {420, 136}, is_open)) {
        return;
    }
    hint("It has changes that will be lost otherwise.");
    ImGui::SetCursorPos(ImGui::GetWindowContentRegionMax() - ImVec2(points(282), ImGui::GetFrameHeight()));
    const bool discards =
        button({"unsaved.discard", "Don't save", "Drop the changes, and go on"}, false, points(90));
    ImGui::SameLine();
    const bool cancels =
        button({"unsaved.cancel", "Cancel", "Go back to the scene", "Esc"}, false, points(90)) || !is_open;
    ImGui::SameLine();
    const bool saves = button({"unsaved.save", "Save", "Save it, and go on", "Enter"}, true, points(90)) ||
                       is_key_pressed(ImGuiKey_Enter);
    if (was_open && (discards || cancels || saves)) {
        ImGui::CloseCurrentPopup();
        const std::function<void()> then =
            std::get<UnsavedQuestion>(std::exchange(workspace.dialog, {})).then;
        if (saves) {
            save_scene(workspace, then);
        } else if (discards) {
            then();
        }
    }
    ImGui::EndPopup();
}

}  // namespace sinew
