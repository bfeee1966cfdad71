#pragma once

#include <array>

#include "engine/render/camera.h"
#include "engine/render/program.h"

namespace sinew {

/// The lights, their shadow, and the backdrop with its ground. The lights turn with the camera, so that every
/// side of a character is lit as well as its front.
class Studio {
public:
    Studio();

    /// Aims the lights at `subject`, and makes the shadow map the framebuffer. Returns the light's clip
    /// matrix, with which the caller then draws whatever casts a shadow.
    glm::mat4 begin_shadows(const Camera& camera, const Bounds& subject);
    void finish_shadows(ProgramCache& programs);

    void draw_backdrop(ProgramCache& programs, float aspect, bool with_floor, bool with_grid) const;

    /// Sets what shaders/lighting.glsl reads.
    void bind(const Program& program) const;

private:
    void draw_screen() const;

    GlTexture depths_;
    GlFramebuffer depths_frame_;
    GlSampler comparing_;
    GlTexture ground_shadow_;
    GlFramebuffer ground_shadow_frame_;
    GlVertexArray no_vertices_;

    Camera camera_;
    float radius_ = 1.0F;
    std::array<glm::vec3, 3> light_directions_{};
    glm::mat4 shadow_from_world_{1.0F};
};

}  // namespace sinew
