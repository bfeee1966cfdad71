#include "app/panels/panels.h"
#include "app/ui/form.h"
#include "engine/asset/group_warnings.h"

namespace sinew {

void draw_remedy(Workspace& workspace, std::string_view rule) {
    if (rule == "keys-outside-take") {
        action_button(workspace, "take_range_keys", "Show all keys");
    } else if (rule == "guessed-up") {
        action_button(workspace, "up_y", "Take Y as up");
    } else if (rule == "bone-stretch") {
        action_button(workspace, "bone_lengths", "Keep the skeleton's lengths");
    }
}

void draw_warnings_panel(Workspace& workspace) {
    if (workspace.warnings.empty()) {
        paragraph("Nothing had to be repaired, guessed or left out.", {color::kDimText});
    }
    for (int index = 0; const Warning& warning : group_by_mesh(workspace.warnings)) {
        const Scope scope("warning" + std::to_string(index++));
        label(icon::kWarning, {color::kWarning});
        ImGui::SameLine();
        paragraph(warning.message);
        draw_remedy(workspace, warning.rule);
        ImGui::Separator();
    }
}

}  // namespace sinew
