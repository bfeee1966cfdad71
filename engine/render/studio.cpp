#include "engine/render/studio.h"

#include <algorithm>
#include <cmath>

#include <glm/ext/matrix_clip_space.hpp>
#include <glm/ext/matrix_transform.hpp>

#include "engine/render/render_target.h"

namespace sinew {
namespace {

constexpr int kShadowMapSize = 1024;
constexpr int kGroundShadowSize = 256;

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

glm::mat4 Studio::begin_shadows(const Camera& camera, const Bounds& subject) {
    camera_ = camera;
    const auto from = [&](float yaw, float pitch) {
        return Camera{.yaw = camera.yaw + yaw, .pitch = pitch}.axes()[2];
    };
    light_directions_ = {from(-0.7F, 0.78F), from(1.0F, 0.15F), from(2.6F, 0.5F)};

    // The size changes in steps, so that the shadow's texels do not crawl as limbs move.
    const float needed = std::clamp(0.56F * subject.diagonal(), 1e-3F, 1e9F);
    radius_ = std::exp2(std::ceil(4.0F * std::log2(needed)) / 4.0F);
    const glm::mat4 clip_from_world =
        glm::ortho(-radius_, radius_, -radius_, radius_, -radius_, radius_) *
        glm::translate(glm::lookAt(glm::vec3(0.0F), -light_directions_[0], {0, 1, 0}), -subject.centre());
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
    draw_screen();
    bind_texture(kShadowWorkUnit, GL_TEXTURE_2D, ground_shadow_.id());
    bind_texture(kShadowMapUnit, GL_TEXTURE_2D, depths_.id(), comparing_.id());
    // A texture that is made from here on is bound to the active unit, which must not be the shadow's.
    bind_texture(kFirstMapUnit, GL_TEXTURE_2D, 0);
}

void Studio::draw_backdrop(ProgramCache& programs, float aspect, bool with_floor, bool with_grid) const {
    const Program& program = programs.use("screen.vert", "backdrop.frag");
    bind(program);
    // Strong lines are a metre apart, unless the view is far too close or too wide for that.
    const float decades = std::log10(camera_.distance / 4.0F);
    program.set("u_cell", std::pow(10.0F, std::trunc(decades / 1.2F)));
    program.set("u_stage",
                glm::vec3(camera_.target.x, camera_.target.z, std::max(camera_.distance, 2.0F * radius_)));
    program.set("u_ray_from_screen", camera_.ray_from_screen(aspect));
    program.set("u_has_floor", with_floor ? 1 : 0);
    program.set("u_grid_strength", with_grid ? 1.0F : 0.0F);
    draw_screen();
}

void Studio::bind(const Program& program) const {
    program.set("u_eye", camera_.eye());
    program.set("u_light_directions", light_directions_);
    program.set("u_shadow_from_world", shadow_from_world_);
    program.set("u_shadow_texel", 2.0F * radius_ / kShadowMapSize);
}

void Studio::draw_screen() const {
    glDisable(GL_DEPTH_TEST);
    glBindVertexArray(no_vertices_.id());
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glEnable(GL_DEPTH_TEST);
}

}  // namespace sinew
