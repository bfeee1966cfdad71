#include "engine/asset/image.h"

#include <algorithm>
#include <array>

#include <fmt/core.h>
#include <stb_image_write.h>

#include "engine/asset/codecs/codecs.h"
#include "engine/asset/limits.h"
#include "engine/math/srgb.h"

namespace sinew {
namespace {

using namespace std::string_view_literals;

void append_to_string(void* string, void* data, int size) {
    static_cast<std::string*>(string)->append(static_cast<const char*>(data), size);
}

/// By content, since a file's extension often lies.
const codecs::Codec& codec_for(std::string_view bytes) {
    if (bytes.starts_with("\xABKTX")) {
        fail("the image is in KTX or KTX2, which Sinew does not read", "Save it as PNG, JPEG or WebP.");
    }
    for (const auto& [magic, codec] : {std::pair("RIFF"sv, &codecs::kWebp),
                                       {"II*\0"sv, &codecs::kTiff},
                                       {"MM\0*"sv, &codecs::kTiff},
                                       {"II+\0"sv, &codecs::kTiff},
                                       {"MM\0+"sv, &codecs::kTiff},
                                       {"DDS "sv, &codecs::kDds},
                                       {"\x76\x2F\x31\x01"sv, &codecs::kExr},
                                       {"#?R"sv, &codecs::kRadiance}}) {
        if (bytes.starts_with(magic)) {
            return *codec;
        }
    }
    return codecs::kStb;
}

/// The codec of an image whose size is within the limit. Throws `Failure`.
const codecs::Codec& checked_codec(const Image& image) {
    inspect_image(image).or_throw();
    return codec_for(image.bytes);
}

Picture to_bytes(const HdrPicture& source, bool as_srgb) {
    Picture picture{source.width, source.height};
    picture.pixels.reserve(4 * source.pixels.size());
    for (const glm::vec4& pixel : source.pixels) {
        for (int i = 0; i < 4; ++i) {
            picture.pixels.push_back(as_srgb && i < 3 ? srgb_byte(pixel[i]) : linear_byte(pixel[i]));
        }
    }
    return picture;
}

Result<Picture> decode(const Image& image, bool as_srgb) {
    return catching(image.name, [&] {
        const codecs::Codec& codec = checked_codec(image);
        return codec.decode != nullptr ? codec.decode(image.bytes)
                                       : to_bytes(codec.decode_hdr(image.bytes), as_srgb);
    });
}

}  // namespace

Result<ImageHeader> inspect_image(const Image& image) {
    return catching(image.name, [&] {
        limits::require_at_most(image.bytes.size(), limits::kFileBytes, "bytes");
        const codecs::Codec& codec = codec_for(image.bytes);
        ImageHeader header = codec.inspect(image.bytes);
        if (header.width <= 0 || header.height <= 0) {
            codecs::fail_as_unreadable();
        }
        if (header.width > limits::kTextureSide || header.height > limits::kTextureSide) {
            fail(fmt::format("the image is {}×{}, beyond the limit of {} a side", header.width, header.height,
                             limits::kTextureSide),
                 "Scale it down.");
        }
        header.is_hdr = codec.decode_hdr != nullptr;
        return header;
    });
}

std::string_view format_of(const Image& image) {
    using namespace std::string_view_literals;
    constexpr auto kSignatures =
        std::to_array<std::pair<std::string_view, std::string_view>>({{"\x89PNG", "PNG"},
                                                                      {"\xFF\xD8", "JPEG"},
                                                                      {"BM", "BMP"},
                                                                      {"8BPS", "PSD"},
                                                                      {"GIF8", "GIF"},
                                                                      {"RIFF", "WebP"},
                                                                      {"II", "TIFF"},
                                                                      {"MM\0"sv, "TIFF"},
                                                                      {"DDS ", "DDS"},
                                                                      {"v/1\x01", "EXR"},
                                                                      {"#?", "Radiance"}});
    const auto found = std::ranges::find_if(
        kSignatures, [&](const auto& entry) { return image.bytes.starts_with(entry.first); });
    return found != kSignatures.end() ? found->second : "TGA";
}

Result<Picture> decode_image(const Image& image) {
    return decode(image, true);
}

Result<Picture> decode_data_image(const Image& image) {
    return decode(image, false);
}

Result<HdrPicture> decode_hdr_image(const Image& image) {
    return catching(image.name, [&] {
        const codecs::Codec& codec = checked_codec(image);
        if (codec.decode_hdr == nullptr) {
            fail("the image has no high dynamic range", "Choose a Radiance (.hdr) or OpenEXR (.exr) file.");
        }
        return codec.decode_hdr(image.bytes);
    });
}

std::string encode_png(const Picture& picture) {
    std::string bytes;
    stbi_write_png_to_func(append_to_string, &bytes, picture.width, picture.height, 4, picture.pixels.data(),
                           0);
    return bytes;
}

std::string encode_radiance(const HdrPicture& picture) {
    std::string bytes;
    stbi_write_hdr_to_func(append_to_string, &bytes, picture.width, picture.height, 4,
                           &picture.pixels.front().x);
    return bytes;
}

}  // namespace sinew
