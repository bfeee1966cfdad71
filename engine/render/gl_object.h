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

/// Which texture unit each sampler of the shaders reads. WebGL 2 has 32, and lets one shader read 16.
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
    kCrowdDualUnit,
    kBakedUnit,
    kUploadUnit,  ///< No shader reads it, so a texture can be filled there at any time.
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

}  // namespace sinew
