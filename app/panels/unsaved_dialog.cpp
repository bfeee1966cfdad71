#include "app/panels/panels.h"
#include "app/viewer/workspace_files.h"

namespace sinew {

void draw_unsaved_dialog(Workspace& workspace) {
    const bool was_open = workspace.dialog == Dialog::Unsaved;
    bool is_open = was_open;
    if (!begin_dialog("unsaved", "Save the scene?", {420, 136}, is_open)) {
        return;
    }
    paragraph("It has changes that will be lost otherwise.", {color::kDimText});
    ImGui::SetCursorPos(ImGui::GetWindowContentRegionMax() - ImVec2(points(282), ImGui::GetFrameHeight()));
    const bool discards = flat_button("unsaved.discard", "Don't save", false, points(90));
    tooltip("Drop the changes, and go on");
    ImGui::SameLine();
    const bool cancels = flat_button("unsaved.cancel", "Cancel", false, points(90)) || !is_open;
    tooltip("Go back to the scene", "Esc");
    ImGui::SameLine();
    const bool saves =
        flat_button("unsaved.save", "Save", true, points(90)) || ImGui::IsKeyPressedMap(ImGuiKey_Enter);
    tooltip("Save it, and go on", "Enter");
    if (was_open && (discards || cancels || saves)) {
        ImGui::CloseCurrentPopup();
        workspace.dialog = Dialog::None;
        if (saves) {
            save_scene(workspace);
        } else if (const auto then = std::exchange(workspace.after_saving, {}); discards) {
            then(workspace);
        }
    }
    ImGui::EndPopup();
}

}  // namespace sinew
