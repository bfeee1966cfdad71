#pragma once

#include "engine/asset/image.h"

// One file for each decoder of images. Each function throws `Failure` when it cannot read the
// bytes.
namespace sinew::codecs {

/// A format has one of the two ways of decoding, which may be called once the size is known to be in the
/// limit.
struct Codec {
    ImageHeader (*inspect)(std::string_view bytes);
    Picture (*decode)(std::string_view bytes) = nullptr;
    HdrPicture (*decode_hdr)(std::string_view bytes) = nullptr;
};

extern const Codec kDds;
extern const Codec kExr;
extern const Codec kRadiance;
extern const Codec kStb;  ///< PNG, JPEG, TGA, BMP, PSD and GIF.
extern const Codec kTiff;
extern const Codec kWebp;

[[noreturn]] inline void fail_as_unreadable() {
    fail("the image is damaged, or in a format that Sinew does not read", "Save it as PNG, JPEG or TGA.");
}

inline const std::uint8_t* data_of(std::string_view bytes) {
    return reinterpret_cast<const std::uint8_t*>(bytes.data());
}

inline Picture blank_picture(int width, int height) {
    return {width, height, std::vector<std::uint8_t>(std::size_t{4} * width * height)};
}

}  // namespace sinew::codecs
