#pragma once

#include <cstdint>
#include <string>
#include <string_view>
#include <vector>

#include <glm/vec4.hpp>

#include "engine/core/error.h"

namespace sinew {

/// How import came by a texture.
enum class ImageOrigin : std::uint8_t {
    Unknown,
    Embedded,
    AsWritten,    ///< At the path that the file gives, or beside the file.
    Nearby,       ///< By its name, in a folder of the model's own.
    AddedFolder,  ///< By its name, in a folder that the user added to the search.
    Elsewhere,    ///< By its name, in a neighbouring folder, which may be another model's.
    OtherFormat,  ///< By its name with another extension.
    Relinked,     ///< The user named the file.
    Merged,       ///< It was made of several layers or tiles.
};

/// A texture, still encoded as its file was: PNG, JPEG, TGA, BMP, PSD, GIF, WebP, TIFF, DDS, EXR or Radiance.
struct Image {
    std::string name;
    std::string path;  ///< Where it was found; empty when it was embedded.
    std::string bytes;
    ImageOrigin origin = ImageOrigin::Unknown;
};

/// 8-bit RGBA, top row first.
struct Picture {
    int width = 0;
    int height = 0;
    std::vector<std::uint8_t> pixels;
};

/// RGBA in linear light, top row first.
struct HdrPicture {
    int width = 0;
    int height = 0;
    std::vector<glm::vec4> pixels;
};

struct ImageHeader {
    int width = 0;
    int height = 0;
    bool has_alpha = false;
    bool is_hdr = false;  ///< It holds linear light, where other formats hold bytes.
};

/// Reads only the header. Fails on an unknown format, or on an image beyond the size limit.
Result<ImageHeader> inspect_image(const Image& image);

/// Such as "PNG", by the bytes and not by the name. TGA has no signature, and is what is left.
std::string_view format_of(const Image& image);

/// The bytes as the file has them. Those of an HDR image are its colours in sRGB, clipped at 1.
Result<Picture> decode_image(const Image& image);

/// As `decode_image`, for a data map such as roughness: HDR values are scaled to bytes linearly.
Result<Picture> decode_data_image(const Image& image);

/// Fails unless it is an HDR image.
Result<HdrPicture> decode_hdr_image(const Image& image);

std::string encode_png(const Picture& picture);
/// A `.hdr` file, which has no alpha.
std::string encode_radiance(const HdrPicture& picture);

}  // namespace sinew
