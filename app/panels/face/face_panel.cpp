#include "app/panels/face/face_panel.h"

#include "app/panels/panels.h"
#include "app/ui/form.h"

namespace sinew {

void FacePanel::draw(Workspace& workspace) {
    const Scope scope("face");
    const std::vector<Speech>& speeches = workspace.scene.lip_sync.speeches;
    if (!speeches.empty() && workspace.voice && speeches.back().sound != known_sound_.lock()) {
        known_sound_ = speeches.back().sound;
        page_ =
            workspace.scene.face.solo.empty() && workspace.transport.head.time < 1.0 ? Page::Speech : page_;
    }
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {points(6), points(4)});
    const auto page = [&](Page which, const char* id, std::string_view title, std::string_view help) {
        page_ = flat_button(id, title, page_ == which) ? which : page_;
        tooltip(help);
        ImGui::SameLine(0.0F, points(2));
    };
    page(Page::Shapes, "shapes", "Shapes", "A slider for each blend shape");
    page(Page::Expressions, "expressions", "Expressions", "Named mixes of shapes and joints, and blinking");
    page(Page::Speech, "speech", "Speech", "Lip sync from a recording");
    action_button(workspace, "frame_face", icon::kFrame);
    ImGui::Separator();
    if (page_ == Page::Shapes) {
        draw_shape_sliders(workspace, search_);
    } else if (page_ == Page::Expressions) {
        draw_expressions(workspace, edited_expression_);
    } else {
        draw_speeches(workspace, edited_viseme_);
    }
    ImGui::PopStyleVar();
}

}  // namespace sinew
