#include "app/share/photographer.h"

#include "app/share/pictures.h"
#include "app/ui/interface.h"

namespace sinew {

Photographer::Photographer(Subject shown, bool has_captions)
    : subject(std::move(shown)), has_captions_(has_captions) {
    DrawData data = prepare_draw_data(subject.scene.character());
    warnings = data.warnings;
    renderer_.load(subject.scene.actor, std::move(data));
}

Photographer::~Photographer() = default;

void Photographer::go_to(double time) {
    const auto& [scene, view, former] = subject;
    time_ = time;
    find_guides(scene, time, view.guides, view.selected_joint, frame_, guides_);
    evaluate(scene, time, frame_);
    if (view.needs_raw_pose()) {
        find_raw_pose(scene, time, {}, view.guides, frame_, guides_);
    }
    former_view_.update(former, scene, time, frame_, guides_);
    retarget_view_.add_to(scene, time, view.guides, frame_);
    Camera unused;
    follower_.update(scene, frame_, false, unused);
}

Bounds Photographer::bounds() const {
    Bounds bounds = skinned_bounds(subject.scene, frame_);
    for (const MotionGuides::OnionSkin& skin : guides_.onion_skins) {
        bounds.add(
            estimate_bounds(subject.scene, {.model_pose = {skin.model_from_joint}, .meshes = skin.meshes}));
    }
    if (guides_.former.actor) {
        bounds.add(estimate_bounds({.actor = guides_.former.actor}, *guides_.former.frame));
    }
    bounds.add(crowd_framing(subject.scene));
    return bounds;
}

Picture Photographer::shoot(const Camera& camera, glm::ivec2 size, bool is_transparent) {
    if (!is_transparent) {
        return draw(camera, size, subject.view);
    }
    ViewSettings view = subject.view;
    view.plain_backdrop = 0.0F;
    Picture on_black = draw(camera, size, view);
    view.plain_backdrop = 1.0F;
    return cut_out(std::move(on_black), draw(camera, size, view));
}

Picture Photographer::draw(const Camera& camera, glm::ivec2 size, const ViewSettings& view) {
    renderer_.draw(subject.scene, frame_, camera, view, size, guides_, time_);
    if (has_captions_ && has_overlay(subject.scene, view, renderer_.heat_map())) {
        const glm::vec2 area = size;
        if (!interface_) {
            interface_ = std::make_unique<Interface>(std::clamp(area.y / 720.0F, 0.8F, 4.0F));
        }
        // The first pass finds out which glyphs the names need.
        for (const bool is_final : {false, true}) {
            interface_->begin_frame(area, 1.0F);
            draw_overlay(*ImGui::GetBackgroundDrawList(), {0, 0, area.x, area.y},
                         {subject.scene, frame_, camera, view, renderer_.heat_map()});
            interface_->end_frame(is_final);
        }
    }
    return read_framebuffer(size);
}

}  // namespace sinew
