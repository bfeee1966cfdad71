#pragma once

#include <glm/vec2.hpp>

#include "engine/asset/image.h"
#include "engine/render/program.h"

namespace sinew {

/// An antialiased picture off screen. It is drawn in linear light, and ends up as a plain texture of sRGB
/// bytes.
class RenderTarget {
public:
    /// Makes this the framebuffer to draw into, at this size in pixels. Throws `Failure` beyond the driver's
    /// limit.
    void begin(glm::ivec2 size);

    /// Resolves the samples into `texture()`, which becomes the framebuffer, so that labels can go on top.
    void finish(ProgramCache& programs);

    [[nodiscard]] GLuint texture() const { return picture_.id(); }

private:
    void allocate(glm::ivec2 size);
    bool allocate_samples(glm::ivec2 size);

    glm::ivec2 size_{0};
    GlRenderbuffer samples_;
    GlRenderbuffer depths_;
    GlTexture resolved_;
    GlTexture picture_;
    GlFramebuffer samples_frame_;
    GlFramebuffer resolved_frame_;
    GlFramebuffer picture_frame_;
    GlVertexArray no_vertices_;
};

/// Makes the window the framebuffer, and clears it.
void begin_window_frame(glm::ivec2 size);

/// The current framebuffer's pixels, made opaque.
Picture read_framebuffer(glm::ivec2 size);

/// Gives `texture` storage with linear filtering and no repeats, and attaches it to `frame`.
void attach_texture(const GlFramebuffer& frame, const GlTexture& texture, GLenum format, glm::ivec2 size);

}  // namespace sinew
