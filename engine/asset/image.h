#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include "engine/core/error.h"

namespace sinew {

/// A texture, still encoded as its file was: PNG, JPEG, TGA, BMP, PSD or GIF.
struct Image {
    std::string name;
    std::string path;  ///< Where it was found; empty when it was embedded.
    std::string bytes;
};

/// 8-bit RGBA, top row first.
struct Picture {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> pixels;
};

struct ImageHeader {
    int width = 0;
    int height = 0;
    bool has_alpha = false;
};

/// Reads only the header. Fails on an unknown format, or on an image beyond the size limit.
Result<ImageHeader> inspect_image(const Image& image);

Result<Picture> decode_image(const Image& image);

std::string encode_png(const Picture& picture);

}  // namespace sinew
