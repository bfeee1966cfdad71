#pragma once

#include "engine/render/camera.h"
#include "engine/render/environment_map.h"
#include "engine/scene/look.h"

namespace sinew {

/// The environment, the key light with its shadow, and the background with its ground.
class Studio {
public:
    Studio();

    /// Call it first in a frame. It prefilters an environment that is new, which changes the framebuffer.
    void set_look(const Look& look, const Camera& camera, ProgramCache& programs);

    /// Aims the key light at `subject`, and makes the shadow map the framebuffer. Returns the light's clip
    /// matrix, with which the caller then draws whatever casts a shadow.
    glm::mat4 begin_shadows(const Bounds& subject);
    void finish_shadows(ProgramCache& programs);

    void draw_backdrop(ProgramCache& programs, float aspect, bool with_floor, bool with_grid) const;

    /// Sets what shaders/lighting.glsl and color.glsl read.
    void bind(const Program& program) const;

private:
    void load_environment(ProgramCache& programs);

    GlTexture depths_;
    GlFramebuffer depths_frame_;
    GlSampler comparing_;
    GlTexture ground_shadow_;
    GlFramebuffer ground_shadow_frame_;
    GlVertexArray no_vertices_;
    std::optional<EnvironmentMap> environment_;

    Look look_;
    Camera camera_;
    glm::mat3 world_from_environment_{1.0F};
    glm::vec3 key_in_environment_{0.0F};  ///< The direction toward the key light.
    glm::vec3 key_color_{0.0F};
    float shadow_strength_ = 0.0F;  ///< The strength of the shadow on the ground.
    float radius_ = 1.0F;
    glm::mat4 shadow_from_world_{1.0F};
};

}  // namespace sinew
