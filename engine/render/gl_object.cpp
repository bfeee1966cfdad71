#include "engine/render/gl_object.h"

#include <fmt/core.h>

#include "engine/core/error.h"

namespace sinew {

void draw_screen(const GlVertexArray& no_vertices) {
    glDisable(GL_DEPTH_TEST);
    glBindVertexArray(no_vertices.id());
    glDrawArrays(GL_TRIANGLES, 0, 3);
    glEnable(GL_DEPTH_TEST);
}

std::size_t most_buffer_texels() {
    GLint most = 0;
    glGetIntegerv(GL_MAX_TEXTURE_BUFFER_SIZE, &most);
    return static_cast<std::size_t>(most);
}

/// OpenGL would cut it short without an error.
void BufferTexture::attach(GLenum format, std::size_t bytes) const {
    constexpr std::size_t kGuaranteed = 65'536;
    const std::size_t texels = bytes / (format == GL_RGBA32F ? 16 : (format == GL_R32F ? 4 : 8));
    if (texels > kGuaranteed && texels > most_buffer_texels()) {
        throw Failure({{},
                       fmt::format("this driver cannot hold {} values of a mesh in one buffer", texels),
                       "Split the mesh, or export fewer shapes.",
                       ErrorKind::Graphics});
    }
    bind_texture(kUploadUnit, GL_TEXTURE_BUFFER, texture_.id());
    glTexBuffer(GL_TEXTURE_BUFFER, format, buffer_.id());
}

}  // namespace sinew
