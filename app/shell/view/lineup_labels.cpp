#include "app/shell/view/lineup_labels.h"

#include <fmt/core.h>

#include "app/ui/text.h"

namespace sinew {
namespace {

std::string_view skinning_remark(SkinningMethod method) {
    return std::array<std::string_view, 3>{"  ·  as authored", "  ·  LBS",
                                           "  ·  DQS"}[static_cast<std::size_t>(method)];
}

glm::vec3 foothold_of(const Scene& scene, const Frame& frame) {
    const std::vector<std::uint32_t>& trunk = scene.actor->clips.body().trunk;
    return along_ground(frame.joint_position(trunk.empty() ? 0 : trunk.back()));
}

}  // namespace

std::string title_of_peer(const Scene& scene, const Frame& posed) {
    const Peer& peer = scene.lineup.peers[*posed.peer];
    const std::string file = peer.files.empty() ? "" : peer.files.front().stem().string();
    if (posed.attached_scene == nullptr) {
        return file + " (missing)";
    }
    const std::string_view motion = title_of_motion(*posed.attached_scene);
    return fmt::format("{}{}{}", file.empty() || file == motion ? "" : file + ": ", motion,
                       peer.skinning ? skinning_remark(*peer.skinning) : "");
}

void draw_lineup_labels(ImDrawList& list, const ImRect& area, const ScreenView& view, const Scene& scene,
                        const Frame& frame) {
    if (scene.lineup.peers.empty()) {
        return;
    }
    std::vector<ImRect> taken;
    const auto add = [&](const Scene& own, const Frame& posed, const std::string& title, ImU32 tint) {
        const ImVec2 size = text_size(title, Font::Small) + ImVec2(points(14), points(8));
        std::optional<ImVec2> top =
            ImVec2(area.Min.x + points(12) + size.x / 2, area.Max.y - size.y - points(8));
        if (scene.lineup.arrangement != Arrangement::Overlaid) {
            top = view.on_screen(foothold_of(own, posed));
        }
        if (!top) {
            return;
        }
        ImRect plate({top->x - size.x / 2, 0.0F}, {top->x + size.x / 2, size.y});
        plate.TranslateY(std::min(top->y + points(16), area.Max.y - size.y - points(4)));
        while (std::ranges::any_of(taken, [&](const ImRect& other) { return other.Overlaps(plate); })) {
            plate.TranslateY(-size.y);
        }
        taken.push_back(plate);
        draw_plated_text(list, plate.Min, {0.0F, 0.0F}, title, {tint, Font::Small});
    };
    const bool skinning_differs =
        std::ranges::any_of(scene.lineup.peers, [](const Peer& peer) { return peer.skinning.has_value(); });
    add(scene, frame,
        fmt::format(
            "{}{}", title_of_motion(scene),
            skinning_differs && !scene.compares_skinning ? skinning_remark(scene.skinning.method) : ""),
        color::kText);
    for (const Frame& posed : frame.attached) {
        if (posed.peer && posed.attached_scene != nullptr) {
            add(*posed.attached_scene, posed, title_of_peer(scene, posed),
                color::from_srgb(kPeerColors[*posed.peer]));
        }
    }
}

}  // namespace sinew
