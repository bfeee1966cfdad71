#include "engine/render/render_target.h"

#include <algorithm>
#include <array>
#include <climits>

#include <fmt/core.h>

#include "engine/render/context.h"

namespace sinew {
namespace {

void attach_storage(const GlFramebuffer& frame, const GlRenderbuffer& storage, GLenum format, GLsizei samples,
                    glm::ivec2 size) {
    glBindRenderbuffer(GL_RENDERBUFFER, storage.id());
    glRenderbufferStorageMultisample(GL_RENDERBUFFER, samples, format, size.x, size.y);
    glBindFramebuffer(GL_FRAMEBUFFER, frame.id());
    glFramebufferRenderbuffer(GL_FRAMEBUFFER,
                              format == GL_DEPTH_COMPONENT24 ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0,
                              GL_RENDERBUFFER, storage.id());
}

void copy(const GlFramebuffer& from, const GlFramebuffer& to, glm::ivec2 size) {
    glBindFramebuffer(GL_READ_FRAMEBUFFER, from.id());
    glBindFramebuffer(GL_DRAW_FRAMEBUFFER, to.id());
    glBlitFramebuffer(0, 0, size.x, size.y, 0, 0, size.x, size.y, GL_COLOR_BUFFER_BIT, GL_NEAREST);
}

bool is_complete() {
    return glCheckFramebufferStatus(GL_FRAMEBUFFER) == GL_FRAMEBUFFER_COMPLETE;
}

int limit(GLenum name) {
    std::array<GLint, 2> values{INT_MAX, INT_MAX};
    glGetIntegerv(name, values.data());
    return std::ranges::min(values);
}

/// A layout of pixels that OpenGL ES accepts for a format. It asks for one even if there are no pixels.
std::pair<GLenum, GLenum> layout_of(GLenum format) {
    switch (format) {
    case GL_DEPTH_COMPONENT24:
        return {GL_DEPTH_COMPONENT, GL_UNSIGNED_INT};
    case GL_RG16F:
        return {GL_RG, GL_FLOAT};
    case GL_R8:
        return {GL_RED, GL_UNSIGNED_BYTE};
    default:
        return {GL_RGBA, GL_UNSIGNED_BYTE};
    }
}

}  // namespace

void attach_texture(const GlFramebuffer& frame, const GlTexture& texture, GLenum format, glm::ivec2 size) {
    const bool is_depth = format == GL_DEPTH_COMPONENT24;
    bind_texture(kUploadUnit, GL_TEXTURE_2D, texture.id());
    const auto [channels, type] = layout_of(format);
    glTexImage2D(GL_TEXTURE_2D, 0, static_cast<GLint>(format), size.x, size.y, 0, channels, type, nullptr);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_LINEAR);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_S, GL_CLAMP_TO_EDGE);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_WRAP_T, GL_CLAMP_TO_EDGE);
    glBindFramebuffer(GL_FRAMEBUFFER, frame.id());
    glFramebufferTexture2D(GL_FRAMEBUFFER, is_depth ? GL_DEPTH_ATTACHMENT : GL_COLOR_ATTACHMENT0,
                           GL_TEXTURE_2D, texture.id(), 0);
    if (is_depth) {
        constexpr GLenum kNoColor = GL_NONE;
        glDrawBuffers(1, &kNoColor);
        glReadBuffer(GL_NONE);
    }
}

/// A driver may offer fewer samples than OpenGL 3.3 promises, or none, or fewer for these formats.
bool RenderTarget::allocate_samples(glm::ivec2 size) {
    constexpr GLsizei kWanted = 4;
    for (GLsizei samples = std::min(kWanted, limit(GL_MAX_SAMPLES));; samples /= 2) {
        attach_storage(samples_frame_, samples_, GL_SRGB8_ALPHA8, samples > 1 ? samples : 0, size);
        attach_storage(samples_frame_, depths_, GL_DEPTH_COMPONENT24, samples > 1 ? samples : 0, size);
        if (is_complete() || samples <= 1) {
            return is_complete();
        }
    }
}

void RenderTarget::allocate(glm::ivec2 size) {
    bool is_usable =
        std::max(size.x, size.y) <=
        std::min({limit(GL_MAX_RENDERBUFFER_SIZE), limit(GL_MAX_TEXTURE_SIZE), limit(GL_MAX_VIEWPORT_DIMS)});
    if (is_usable) {
        attach_texture(resolved_frame_, resolved_, GL_SRGB8_ALPHA8, size);
        is_usable = is_complete();
        attach_texture(picture_frame_, picture_, GL_RGBA8, size);
        is_usable = is_usable && is_complete() && allocate_samples(size);
    }
    if (!is_usable) {
        throw Failure(
            {.cause = fmt::format("the graphics driver cannot draw a picture of {}×{}", size.x, size.y),
             .remedy = "Choose a smaller size.",
             .kind = ErrorKind::Graphics});
    }
}

void RenderTarget::begin(glm::ivec2 size) {
    if (size != size_) {
        size_ = glm::ivec2(0);
        allocate(size);
        size_ = size;
    }
    glBindFramebuffer(GL_FRAMEBUFFER, samples_frame_.id());
    if (!is_opengl_es()) {
        glEnable(GL_FRAMEBUFFER_SRGB);
    }
}

/// The samples are averaged in linear light, and the encoded bytes then copied as they are. OpenGL ES always
/// converts to and from sRGB, so there a shader encodes them again.
void RenderTarget::finish(ProgramCache& programs) {
    copy(samples_frame_, resolved_frame_, size_);
    if (!is_opengl_es()) {
        glDisable(GL_FRAMEBUFFER_SRGB);
        copy(resolved_frame_, picture_frame_, size_);
        glBindFramebuffer(GL_FRAMEBUFFER, picture_frame_.id());
        return;
    }
    glBindFramebuffer(GL_FRAMEBUFFER, picture_frame_.id());
    glViewport(0, 0, size_.x, size_.y);
    bind_texture(kFirstMapUnit, GL_TEXTURE_2D, resolved_.id());
    programs.use("screen.vert", "encode.frag");
    draw_screen(no_vertices_);
}

void begin_window_frame(glm::ivec2 size) {
    glBindFramebuffer(GL_FRAMEBUFFER, 0);
    glViewport(0, 0, size.x, size.y);
    glClearColor(0.055F, 0.06F, 0.075F, 1.0F);
    glClear(GL_COLOR_BUFFER_BIT);
}

Picture read_framebuffer(glm::ivec2 size) {
    const std::ptrdiff_t row = std::ptrdiff_t{4} * size.x;
    Picture picture{size.x, size.y, std::vector<std::uint8_t>(row * size.y)};
    glReadPixels(0, 0, size.x, size.y, GL_RGBA, GL_UNSIGNED_BYTE, picture.pixels.data());
    for (int y = 0; y < size.y / 2; ++y) {
        const auto top = picture.pixels.begin() + y * row;
        std::swap_ranges(top, top + row, picture.pixels.end() - (y + 1) * row);
    }
    for (std::size_t alpha = 3; alpha < picture.pixels.size(); alpha += 4) {
        picture.pixels[alpha] = 255;
    }
    return picture;
}

}  // namespace sinew
