#include <cstring>
#include <memory>

#include <stb_image.h>

#include "engine/asset/codecs/codecs.h"

namespace sinew::codecs {
namespace {

ImageHeader inspect(std::string_view bytes) {
    ImageHeader header;
    int channels = 0;
    if (stbi_info_from_memory(data_of(bytes), static_cast<int>(bytes.size()), &header.width, &header.height,
                              &channels) == 0) {
        fail_as_unreadable();
    }
    // A PNG may name its transparent colours in a chunk of their own, which the header does not count.
    header.has_alpha =
        channels % 2 == 0 || (bytes.starts_with("\x89PNG") && bytes.find("tRNS") < bytes.find("IDAT"));
    return header;
}

template <class AnyPicture, auto Load>
AnyPicture decode(std::string_view bytes) {
    AnyPicture picture;
    int channels = 0;
    auto* loaded =
        Load(data_of(bytes), static_cast<int>(bytes.size()), &picture.width, &picture.height, &channels, 4);
    const std::unique_ptr<void, void (*)(void*)> owner(loaded, stbi_image_free);
    if (loaded == nullptr || picture.width <= 0 || picture.height <= 0) {
        fail_as_unreadable();
    }
    const std::size_t size = 4 * sizeof(*loaded) * picture.width * picture.height;
    picture.pixels.resize(size / sizeof(picture.pixels[0]));
    std::memcpy(static_cast<void*>(picture.pixels.data()), loaded, size);
    return picture;
}

}  // namespace

const Codec kStb = {.inspect = inspect, .decode = decode<Picture, stbi_load_from_memory>};
const Codec kRadiance = {.inspect = inspect, .decode_hdr = decode<HdrPicture, stbi_loadf_from_memory>};

}  // namespace sinew::codecs
