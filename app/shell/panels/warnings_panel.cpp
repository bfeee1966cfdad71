#include "app/shell/panels/panels.h"
#include "engine/asset/group_warnings.h"

namespace sinew {

void draw_warnings_panel(const Workspace& workspace) {
    if (workspace.document.warnings.empty()) {
        hint("Nothing had to be repaired, guessed or left out.");
    }
    for (int index = 0; const Warning& warning : group_by_mesh(workspace.document.warnings)) {
        const Scope scope("warning" + std::to_string(index++));
        label(icon::kWarning, {color::kWarning});
        ImGui::SameLine();
        paragraph(warning.message);
        draw_remedy(workspace, warning.rule);
        ImGui::Separator();
    }
}

}  // namespace sinew
