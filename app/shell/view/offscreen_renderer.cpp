#include "app/shell/view/offscreen_renderer.h"

#include "app/ui/interface.h"
#include "engine/math/srgb.h"
#include "engine/render/context.h"

namespace sinew {
namespace {

/// Recovers alpha from one picture on black and the same on white (triangulation matting). It is right for
/// every kind of material, and for antialiased edges.
Picture cut_out(Picture on_black, const Picture& on_white) {
    for (std::size_t at = 0; at < on_black.pixels.size(); at += 4) {
        std::uint8_t* pixel = &on_black.pixels[at];
        // Tinted glass lets another fraction of each colour through, and one alpha must do for all three.
        float through = 0.0F;
        for (std::size_t i = 0; i < 3; ++i) {
            through += (from_srgb_byte(on_white.pixels[at + i]) - from_srgb_byte(pixel[i])) / 3;
        }
        pixel[3] = linear_byte(1.0F - through);
        for (std::size_t i = 0; i < 3 && pixel[3] > 0 && pixel[3] < 255; ++i) {
            pixel[i] = srgb_byte(from_srgb_byte(pixel[i]) / (1.0F - through));
        }
    }
    return on_black;
}

}  // namespace

OffscreenRenderer::OffscreenRenderer(Subject shown, bool has_captions)
    : subject(std::move(shown)), has_captions_(has_captions) {
    DrawData data = prepare_draw_data(subject.scene.character());
    warnings = data.warnings;
    renderer_.load(subject.scene.actor, std::move(data));
}

OffscreenRenderer::~OffscreenRenderer() = default;

void OffscreenRenderer::go_to(double time, long long laps) {
    const auto& [scene, view, former] = subject;
    time_ = time;
    frame_.physics.timing = PhysicsTiming().for_loop_of(laps > 0 ? scene.current_clip() : nullptr, laps);
    poses_.evaluate(scene, time, {}, view, former, frame_);
    Camera unused;
    follower_.update(scene, frame_, false, view.camera_lock, unused);
}

Bounds OffscreenRenderer::bounds() const {
    Bounds bounds = skinned_bounds(subject.scene, frame_);
    for (const MotionGuides::OnionSkin& skin : poses_.guides.onion_skins) {
        bounds.add(
            estimate_bounds(subject.scene, {.model_pose = {skin.model_from_joint}, .meshes = skin.meshes}));
    }
    if (poses_.guides.former.actor) {
        bounds.add(estimate_bounds({.actor = poses_.guides.former.actor}, *poses_.guides.former.frame));
    }
    bounds.add(crowd_framing(subject.scene));
    return bounds;
}

Picture OffscreenRenderer::shoot(const Camera& camera, glm::ivec2 size, bool is_transparent) {
    if (!is_transparent) {
        return draw(camera, size, subject.view);
    }
    ViewSettings view = subject.view;
    view.plain_backdrop = 0.0F;
    Picture on_black = draw(camera, size, view);
    view.plain_backdrop = 1.0F;
    return cut_out(std::move(on_black), draw(camera, size, view));
}

Picture OffscreenRenderer::draw(const Camera& camera, glm::ivec2 size, const ViewSettings& view) {
    renderer_.draw(subject.scene, frame_, camera, view, size, poses_.guides, time_);
    if (has_captions_ && has_overlay(subject.scene, view, renderer_.heat_map())) {
        const glm::vec2 area = size;
        if (!interface_) {
            interface_ = std::make_unique<Interface>(std::clamp(area.y / 720.0F, 0.8F, 4.0F), glsl_version());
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
