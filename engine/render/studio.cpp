#include "engine/render/studio.h"

#include <algorithm>
#include <cmath>

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "engine/render/built_in_environments.h"
#include "engine/render/render_target.h"

namespace sinew {
namespace {

constexpr int kShadowMapSize = 1024;
constexpr int kGroundShadowSize = 256;
constexpr float kDarkestShadow = 0.78F;

}  // namespace

Studio::Studio() {
    attach_texture(depths_frame_, depths_, GL_DEPTH_COMPONENT24, glm::ivec2(kShadowMapSize));
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    attach_texture(ground_shadow_frame_, ground_shadow_, GL_R8, glm::ivec2(kGroundShadowSize));
    glSamplerParameteri(comparing_.id(), GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glSamplerParameteri(comparing_.id(), GL_TEXTURE_COMPARE_MODE, GL_COMPARE_REF_TO_TEXTURE);
    glSamplerParameteri(comparing_.id(), GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glSamplerParameteri(comparing_.id(), GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
}

void Studio::load_environment(ProgramCache& programs) {
    if (!environment_) {
        environment_.emplace(programs);
    }
    if (look_.panorama) {
        // All of its light is in the map. The shadow on the ground falls away from where most of that comes
        // from.
        const glm::vec3 mean = look_.panorama->mean_direction();
        const float pitch = std::clamp(std::atan2(mean.y, std::hypot(mean.x, mean.z)), 0.5F, 1.45F);
        key_in_environment_ = Camera{.yaw = std::atan2(mean.x, mean.z), .pitch = pitch}.axes()[2];
        key_color_ = glm::vec3(0.0F);
        shadow_strength_ = std::min(glm::length(mean), kDarkestShadow);
        environment_->load(*look_.panorama, programs);
        return;
    }
    const LightRig rig = make_light_rig(look_.environment, look_.light_height);
    key_in_environment_ = key_direction(look_.light_height);
    key_color_ = rig.key_color;
    shadow_strength_ = key_color_ != glm::vec3(0.0F) ? kDarkestShadow : 0.0F;
    environment_->load(rig.panorama, programs);
}

void Studio::set_look(const Look& look, const Camera& camera, ProgramCache& programs) {
    const bool is_new = !environment_ || look.panorama != look_.panorama ||
                        (!look.panorama &&
                         (look.environment != look_.environment || look.light_height != look_.light_height));
    look_ = look;
    camera_ = camera;
    if (is_new) {
        load_environment(programs);
    }
    world_from_environment_ =
        Camera{.yaw = glm::radians(look.light_turn) + (look.panorama ? 0.0F : camera.yaw), .pitch = 0}.axes();
}

glm::mat4 Studio::begin_shadows(const Bounds& subject) {
    // The size changes in steps, so that the shadow's texels do not crawl as limbs move.
    const float needed = std::clamp(0.56F * subject.diagonal(), 1e-3F, 1e9F);
    radius_ = std::exp2(std::ceil(4.0F * std::log2(needed)) / 4.0F);
    const glm::mat4 clip_from_world =
        glm::ortho(-radius_, radius_, -radius_, radius_, -radius_, radius_) *
        glm::translate(
            glm::lookAt(glm::vec3(0.0F), -(world_from_environment_ * key_in_environment_), {0, 1, 0}),
            -subject.centre());
    shadow_from_world_ =
        glm::scale(glm::translate(glm::mat4(1.0F), glm::vec3(0.5F)), glm::vec3(0.5F)) * clip_from_world;

    bind_texture(kShadowMapUnit, GL_TEXTURE_2D, 0);
    glBindFramebuffer(GL_FRAMEBUFFER, depths_frame_.id());
    glViewport(0, 0, kShadowMapSize, kShadowMapSize);
    glClear(GL_DEPTH_BUFFER_BIT);
    return clip_from_world;
}

void Studio::finish_shadows(ProgramCache& programs) {
    glBindFramebuffer(GL_FRAMEBUFFER, ground_shadow_frame_.id());
    glViewport(0, 0, kGroundShadowSize, kGroundShadowSize);
    bind_texture(kShadowWorkUnit, GL_TEXTURE_2D, depths_.id());
    // The ground is where height is 0. That is a plane in the map's space too; solve it for depth.
    const glm::vec4 height = glm::transpose(glm::inverse(shadow_from_world_))[1];
    programs.use("screen.vert", "ground_shadow.frag")
        .set("u_ground_depth", glm::vec3(height.x, height.y, height.w) / -height.z);
    draw_screen(no_vertices_);
    bind_texture(kShadowWorkUnit, GL_TEXTURE_2D, ground_shadow_.id());
    bind_texture(kShadowMapUnit, GL_TEXTURE_2D, depths_.id(), comparing_.id());
}

void Studio::draw_backdrop(ProgramCache& programs, float aspect, bool with_floor, bool with_grid) const {
    const bool shows_backdrop =
        look_.background == Background::Backdrop || (look_.background == Background::Auto && !look_.panorama);
    const Program& program =
        programs.use("screen.vert", "backdrop.frag", shows_backdrop ? 0U : kOtherBackground);
    bind(program);
    // Strong lines are a metre apart, unless the view is far too close or too wide for that.
    const float decades = std::log10(camera_.distance / 4.0F);
    program.set("u_cell", std::pow(10.0F, std::trunc(decades / 1.2F)));
    program.set("u_stage",
                glm::vec3(camera_.target.x, camera_.target.z, std::max(camera_.distance, 2.0F * radius_)));
    Camera perspective = camera_;
    perspective.is_orthographic = false;
    program.set("u_origin_from_screen", camera_.origin_from_screen(aspect));
    program.set("u_ray_from_screen", camera_.ray_from_screen(aspect));
    program.set("u_outlook_from_screen", perspective.ray_from_screen(aspect));
    program.set("u_background_color",
                glm::vec4(look_.background_color, look_.background == Background::Color ? 1 : 0));
    program.set("u_has_floor", with_floor ? 1 : 0);
    program.set("u_grid_strength", with_grid ? 1.0F : 0.0F);
    program.set("u_shadow_strength", shadow_strength_);
    draw_screen(no_vertices_);
}

void Studio::bind(const Program& program) const {
    environment_->bind(program);
    program.set("u_environment_from_world", glm::transpose(world_from_environment_));
    program.set("u_eye", camera_.is_orthographic ? glm::vec4(camera_.axes()[2], 0.0F)
                                                 : glm::vec4(camera_.eye(), 1.0F));
    program.set("u_key_direction", world_from_environment_ * key_in_environment_);
    program.set("u_key_color", key_color_);
    program.set("u_shadow_from_world", shadow_from_world_);
    program.set("u_shadow_texel", 2.0F * radius_ / kShadowMapSize);
    program.set("u_exposure", std::exp2(look_.exposure));
    program.set("u_tone_mapping", static_cast<int>(look_.tone_mapping));
}

}  // namespace sinew
