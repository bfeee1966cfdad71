#include "app/panels/panels.h"

namespace sinew {

void draw_warnings_panel(const Workspace& workspace) {
    if (workspace.warnings.empty()) {
        paragraph("Nothing had to be repaired, guessed or left out.", {color::kDimText});
    }
    for (const Warning& warning : workspace.warnings) {
        label(icon::kWarning, {color::kWarning});
        ImGui::SameLine();
        paragraph(warning.message);
        ImGui::Separator();
    }
}

}  // namespace sinew
