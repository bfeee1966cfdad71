#pragma once

#include <glad/gl.h>

#include <span>
#include <utility>

#include "engine/asset/material.h"

namespace sinew {

/// Owns one OpenGL object. Its context must be current for as long as it lives.
/// `Generate` and `Delete` refer to glad's function pointers.
template <auto& Generate, auto& Delete>
class GlObject {
public:
    GlObject() { Generate(1, &id_); }
    ~GlObject() { Delete(1, &id_); }
    GlObject(GlObject&& other) noexcept : id_(std::exchange(other.id_, 0)) {}
    GlObject& operator=(GlObject&& other) noexcept {
        std::swap(id_, other.id_);
        return *this;
    }

    [[nodiscard]] GLuint id() const { return id_; }

private:
    GLuint id_ = 0;
};

using GlBuffer = GlObject<glGenBuffers, glDeleteBuffers>;
using GlFramebuffer = GlObject<glGenFramebuffers, glDeleteFramebuffers>;
using GlRenderbuffer = GlObject<glGenRenderbuffers, glDeleteRenderbuffers>;
using GlSampler = GlObject<glGenSamplers, glDeleteSamplers>;
using GlTexture = GlObject<glGenTextures, glDeleteTextures>;
using GlVertexArray = GlObject<glGenVertexArrays, glDeleteVertexArrays>;

/// A material's roles, and then its layers, as shaders/material.glsl numbers them.
constexpr std::size_t kShaderMaps = kMapRoleCount + kMostColorLayers;

/// Which texture unit each sampler of the shaders reads. OpenGL 3.3 has 48, and lets one shader read 16.
enum TextureUnit : GLint {
    kFirstMapUnit = 0,
    kShadowMapUnit = kShaderMaps,
    kEnvironmentUnit,
    kReflectanceUnit,
    kShadowWorkUnit,
    kMorphBlocksUnit,
    kMorphDeltasUnit,
    kActiveMorphsUnit,
    kCpuVerticesUnit,
    kVertexValuesUnit,
    kCrowdMembersUnit,
    kCrowdLinearUnit,
    kCrowdDualUnit,  ///< A baked crowd's vertex animation texture uses it too.
    kUploadUnit,     ///< No shader reads it, so a texture can be filled there at any time.
};

enum UniformBlock : GLuint { kLinearPaletteBlock, kDualPaletteBlock };

/// Orphans and refills a buffer, so that the driver need not wait for draws that still read the old storage.
template <class T>
void fill_buffer(GLenum target, const GlBuffer& buffer, std::span<const T> data, GLenum usage) {
    glBindBuffer(target, buffer.id());
    glBufferData(target, static_cast<GLsizeiptr>(data.size_bytes()), data.data(), usage);
}

/// A byte offset into a buffer, in the guise of a pointer that OpenGL asks for.
inline const void* buffer_offset(std::size_t bytes) {
    return reinterpret_cast<const void*>(bytes);  // NOLINT(performance-no-int-to-ptr)
}

inline void bind_texture(GLint unit, GLenum target, GLuint texture, GLuint sampler = 0) {
    glActiveTexture(GL_TEXTURE0 + unit);
    glBindTexture(target, texture);
    glBindSampler(unit, sampler);
}

/// One triangle over the whole viewport, for shaders/screen.vert. A core context needs some vertex array for
/// it.
void draw_screen(const GlVertexArray& no_vertices);

std::size_t most_buffer_texels();

/// An array that shaders index with `texelFetch`. Filling it throws `Failure` beyond the driver's limit.
class BufferTexture {
public:
    template <class T>
    void fill(GLenum format, std::span<const T> data, GLenum usage) {
        fill_buffer(GL_TEXTURE_BUFFER, buffer_, data, usage);
        attach(format, data.size_bytes());
    }

    /// Lets `write` fill fresh storage in place, so that neither side waits for the other and nothing is
    /// copied twice.
    template <class Write>
    void stream(GLenum format, std::size_t bytes, const Write& write) {
        if (bytes == 0) {
            return;
        }
        glBindBuffer(GL_TEXTURE_BUFFER, buffer_.id());
        glBufferData(GL_TEXTURE_BUFFER, static_cast<GLsizeiptr>(bytes), nullptr, GL_STREAM_DRAW);
        if (void* memory = glMapBufferRange(GL_TEXTURE_BUFFER, 0, static_cast<GLsizeiptr>(bytes),
                                            GL_MAP_WRITE_BIT | GL_MAP_UNSYNCHRONIZED_BIT)) {
            write(static_cast<std::byte*>(memory));
            glUnmapBuffer(GL_TEXTURE_BUFFER);
        }
        attach(format, bytes);
    }

    void bind(TextureUnit unit) const { bind_texture(unit, GL_TEXTURE_BUFFER, texture_.id()); }

private:
    void attach(GLenum format, std::size_t bytes) const;

    GlBuffer buffer_;
    GlTexture texture_;
};

}  // namespace sinew
