#include "engine/render/data_texture.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/core/error.h"
#include "engine/render/context.h"

namespace sinew {
namespace {

constexpr std::size_t kRow = std::size_t{1} << kDataRowBits;

/// OpenGL would cut a buffer short without an error.
void require_room(std::size_t texels) {
    constexpr std::size_t kGuaranteed = 2048;
    if (texels > kGuaranteed && texels > most_data_texels()) {
        throw Failure({{},
                       fmt::format("this driver cannot hold {} values of a mesh in one buffer", texels),
                       "Split the mesh, or export fewer shapes.",
                       ErrorKind::Graphics});
    }
}

}  // namespace

std::size_t most_data_texels() {
    GLint limit = 0;
    glGetIntegerv(is_opengl_es() ? GL_MAX_TEXTURE_SIZE : GL_MAX_TEXTURE_BUFFER_SIZE, &limit);
    const auto most = static_cast<std::size_t>(limit);
    return is_opengl_es() && most >= kRow ? most * kRow : most;
}

void DataTexture::bind(TextureUnit unit) const {
    bind_texture(unit, is_opengl_es() ? GL_TEXTURE_2D : GL_TEXTURE_BUFFER, texture_.id());
}

void DataTexture::upload(const TexelFormat& format, std::span<const std::byte> bytes, GLenum usage) {
    require_room(bytes.size() / format.bytes);
    if (is_opengl_es()) {
        fold(format, bytes);
        return;
    }
    fill_buffer(GL_TEXTURE_BUFFER, buffer_, bytes, usage);
    attach_buffer(format);
}

void DataTexture::stream(const TexelFormat& format, std::size_t bytes,
                         const std::function<void(std::byte*)>& write) {
    if (bytes == 0) {
        return;
    }
    require_room(bytes / format.bytes);
    if (is_opengl_es()) {
        to_fold_.resize(bytes);
        write(to_fold_.data());
        fold(format, to_fold_);
        return;
    }
    glBindBuffer(GL_TEXTURE_BUFFER, buffer_.id());
    glBufferData(GL_TEXTURE_BUFFER, static_cast<GLsizeiptr>(bytes), nullptr, GL_STREAM_DRAW);
    if (void* memory = glMapBufferRange(GL_TEXTURE_BUFFER, 0, static_cast<GLsizeiptr>(bytes),
                                        GL_MAP_WRITE_BIT | GL_MAP_UNSYNCHRONIZED_BIT)) {
        write(static_cast<std::byte*>(memory));
        glUnmapBuffer(GL_TEXTURE_BUFFER);
    }
    attach_buffer(format);
}

void DataTexture::attach_buffer(const TexelFormat& format) const {
    bind(kUploadUnit);
    glTexBuffer(GL_TEXTURE_BUFFER, format.stored, buffer_.id());
}

void DataTexture::fold(const TexelFormat& format, std::span<const std::byte> bytes) {
    const std::size_t texels = bytes.size() / format.bytes;
    bind(kUploadUnit);
    if (texels > folded_capacity_) {
        const std::size_t width = std::min(texels, kRow);
        const std::size_t height = (texels + kRow - 1) / kRow;
        glTexImage2D(GL_TEXTURE_2D, 0, format.stored, static_cast<GLsizei>(width),
                     static_cast<GLsizei>(height), 0, format.channels, format.type, nullptr);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
        glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
        folded_capacity_ = width * height;
    }
    const auto write = [&](std::size_t row, std::size_t width, std::size_t height) {
        if (width * height > 0) {
            glTexSubImage2D(GL_TEXTURE_2D, 0, 0, static_cast<GLint>(row), static_cast<GLsizei>(width),
                            static_cast<GLsizei>(height), format.channels, format.type,
                            &bytes[row * kRow * format.bytes]);
        }
    };
    write(0, kRow, texels / kRow);
    write(texels / kRow, texels % kRow, 1);
}

}  // namespace sinew
