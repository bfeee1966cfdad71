#include <webp/decode.h>

#include "engine/asset/codecs/codecs.h"

namespace sinew::codecs {
namespace {

ImageHeader inspect(std::string_view bytes) {
    WebPBitstreamFeatures features;
    if (WebPGetFeatures(data_of(bytes), bytes.size(), &features) != VP8_STATUS_OK) {
        fail_as_unreadable();
    }
    if (features.has_animation != 0) {
        fail("the image is an animated WebP", "Save one frame of it.");
    }
    return {features.width, features.height, features.has_alpha != 0};
}

Picture decode(std::string_view bytes) {
    const ImageHeader header = inspect(bytes);
    Picture picture = blank_picture(header.width, header.height);
    if (WebPDecodeRGBAInto(data_of(bytes), bytes.size(), picture.pixels.data(), picture.pixels.size(),
                           4 * header.width) == nullptr) {
        fail_as_unreadable();
    }
    return picture;
}

}  // namespace

const Codec kWebp = {.inspect = inspect, .decode = decode};

}  // namespace sinew::codecs
