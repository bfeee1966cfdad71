#include "app/panels/panels.h"

namespace sinew {

void draw_share_options(ShareOptions& share) {
    constexpr std::array<std::string_view, 5> kKinds = {"Still", "Clip", "Turntable", "Contact sheet",
                                                        "Sprite sheet"};
    constexpr std::array<std::string_view, 3> kFormats = {".gif", ".mp4", ".png"};
    const bool moves = share.kind == ShareKind::Clip || share.kind == ShareKind::Turntable;
    const bool is_sheet = share.kind >= ShareKind::ContactSheet;
    if (const int kind = dropdown("share.kind", "", kKinds, static_cast<int>(share.kind),
                                  "What to make. A loop range limits it to that part of the clip");
        kind >= 0) {
        share.kind = static_cast<ShareKind>(kind);
        share.output = share.kind == ShareKind::Clip || share.kind == ShareKind::Turntable ? ".gif" : ".png";
        share.size.reset();
        return;
    }
    if (moves) {
        ImGui::SameLine();
        const int format =
            dropdown("share.format", "", kFormats,
                     static_cast<int>(std::ranges::find(kFormats, share.output.native()) - kFormats.begin()),
                     "A .png gives numbered pictures");
        share.output = format >= 0 ? Path(kFormats[format]) : share.output;
    }
    glm::ivec2 size =
        share.size.value_or(is_sheet ? glm::ivec2(256) : (moves ? glm::ivec2(640) : glm::ivec2(1280, 720)));
    ImGui::SameLine();
    ImGui::SetNextItemWidth(points(130));
    ImGui::InputInt2("px##size", &size.x);
    tooltip(is_sheet ? "The width and height of one cell" : "Its width and height");
    share.size = glm::clamp(size, 1, 8192);
    ImGui::SameLine();
    if (share.kind == ShareKind::SpriteSheet) {
        ImGui::SetNextItemWidth(points(100));
        ImGui::SliderInt("directions", &share.directions, 1, 16, "%d", ImGuiSliderFlags_AlwaysClamp);
        tooltip("A row for each");
    } else {
        ImGui::Checkbox("Transparent", &share.is_transparent);
        mark("share.transparent");
        tooltip("Leave out the backdrop and the ground");
    }
}

}  // namespace sinew
