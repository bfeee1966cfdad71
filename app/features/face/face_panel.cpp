#include "app/features/face/face.h"

namespace sinew {

void FacePanel::draw(Workspace& workspace, const SoundPlayer& player) {
    const Scope scope("face");
    const std::vector<Speech>& speeches = workspace.document.scene.lip_sync.speeches;
    if (!speeches.empty() && player.voice() && speeches.back().sound != known_sound_.lock()) {
        known_sound_ = speeches.back().sound;
        page_ = workspace.document.scene.face.solo.empty() && workspace.document.transport.head.time < 1.0
                    ? Page::Speech
                    : page_;
    }
    const auto page = [&](Page which, const char* id, std::string_view title, std::string_view help) {
        page_ = button({id, title, help}, page_ == which) ? which : page_;
        join_next();
    };
    page(Page::Shapes, "shapes", "Shapes", "A slider for each blend shape");
    page(Page::Expressions, "expressions", "Expressions", "Named mixes of shapes and joints, and blinking");
    page(Page::Speech, "speech", "Speech", "Lip sync from a recording");
    action_button(workspace, "frame_face", icon::kFrame);
    ImGui::Separator();
    if (page_ == Page::Shapes) {
        draw_shape_sliders(workspace.document, search_);
    } else if (page_ == Page::Expressions) {
        draw_expressions(workspace.document, edited_expression_);
    } else {
        draw_speeches(workspace, player, edited_viseme_);
    }
}

}  // namespace sinew
