#pragma once

#include <functional>
#include <vector>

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

/// A row of a folded `DataTexture` has 2 to this power texels.
constexpr unsigned kDataRowBits = 12;

std::size_t most_data_texels();

/// An array that shaders index through shaders/data_texture.glsl. It is a buffer texture. WebGL has none, so
/// there it is folded into the rows of a 2D texture, which costs one more copy and slower reads.
///
/// Filling it throws `Failure` beyond the driver's limit.
class DataTexture {
public:
    template <class T>
    void fill(const TexelFormat& format, std::span<const T> data, GLenum usage) {
        upload(format, std::as_bytes(data), usage);
    }

    /// Lets `write` fill fresh storage in place, so that neither side waits for the other and nothing is
    /// copied twice.
    void stream(const TexelFormat& format, std::size_t bytes, const std::function<void(std::byte*)>& write);

    void bind(TextureUnit unit) const;

private:
    void upload(const TexelFormat& format, std::span<const std::byte> bytes, GLenum usage);
    void attach_buffer(const TexelFormat& format) const;
    void fold(const TexelFormat& format, std::span<const std::byte> bytes);

    GlTexture texture_;
    GlBuffer buffer_;
    std::size_t folded_capacity_ = 0;  ///< In texels. One texture keeps to one format.
    std::vector<std::byte> to_fold_;   ///< Scratch memory.
};

}  // namespace sinew
