#pragma once

#include "engine/render/gl_object.h"

namespace sinew {

/// What one element of a `DataTexture` holds.
struct TexelFormat {
    GLint stored;
    GLenum channels;
    GLenum type;
    std::size_t bytes;
};

constexpr TexelFormat kOneFloat{GL_R32F, GL_RED, GL_FLOAT, 4};
constexpr TexelFormat kTwoFloats{GL_RG32F, GL_RG, GL_FLOAT, 8};
constexpr TexelFormat kFourFloats{GL_RGBA32F, GL_RGBA, GL_FLOAT, 16};
constexpr TexelFormat kTwoWords{GL_RG32UI, GL_RG_INTEGER, GL_UNSIGNED_INT, 8};
constexpr TexelFormat kFourShorts{GL_RGBA16UI, GL_RGBA_INTEGER, GL_UNSIGNED_SHORT, 8};

/// A row of a `DataTexture` has 2 to this power texels.
constexpr unsigned kDataRowBits = 12;

std::size_t most_data_texels();

/// An array for shaders to index, folded into the rows of a 2D texture: see shaders/data_texture.glsl. A
/// buffer texture would need no folding, but WebGL has none.
class DataTexture {
public:
    /// Throws `Failure` beyond the driver's limit.
    template <class T>
    void fill(const TexelFormat& format, std::span<const T> data) {
        upload(format, std::as_bytes(data));
    }

    void bind(TextureUnit unit) const { bind_texture(unit, GL_TEXTURE_2D, texture_.id()); }

private:
    void upload(const TexelFormat& format, std::span<const std::byte> bytes);
    void reserve(const TexelFormat& format, std::size_t texels);

    GlTexture texture_;
    GLint format_ = GL_NONE;
    std::size_t capacity_ = 0;  ///< In texels.
};

}  // namespace sinew
