#include "engine/render/data_texture.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/core/error.h"

namespace sinew {
namespace {

constexpr std::size_t kRow = std::size_t{1} << kDataRowBits;

}  // namespace

std::size_t most_data_texels() {
    GLint side = 0;
    glGetIntegerv(GL_MAX_TEXTURE_SIZE, &side);
    const auto rows = static_cast<std::size_t>(side);
    return rows >= kRow ? rows * kRow : rows;
}

void DataTexture::reserve(const TexelFormat& format, std::size_t texels) {
    if (texels > most_data_texels()) {
        throw Failure({{},
                       fmt::format("this driver cannot hold {} values of a mesh in one texture", texels),
                       "Split the mesh, or export fewer shapes.",
                       ErrorKind::Graphics});
    }
    const std::size_t width = std::min(texels, kRow);
    const std::size_t height = (texels + kRow - 1) / kRow;
    glTexImage2D(GL_TEXTURE_2D, 0, format.stored, static_cast<GLsizei>(width), static_cast<GLsizei>(height),
                 0, format.channels, format.type, nullptr);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MIN_FILTER, GL_NEAREST);
    glTexParameteri(GL_TEXTURE_2D, GL_TEXTURE_MAG_FILTER, GL_NEAREST);
    format_ = format.stored;
    capacity_ = width * height;
}

void DataTexture::upload(const TexelFormat& format, std::span<const std::byte> bytes) {
    const std::size_t texels = bytes.size() / format.bytes;
    if (texels == 0) {
        return;
    }
    bind_texture(kUploadUnit, GL_TEXTURE_2D, texture_.id());
    if (texels > capacity_ || format.stored != format_) {
        reserve(format, texels);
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
