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

Picture decode(std::string_view bytes) {
    Picture picture;
    int channels = 0;
    const std::unique_ptr<stbi_uc, void (*)(void*)> loaded(
        stbi_load_from_memory(data_of(bytes), static_cast<int>(bytes.size()), &picture.width, &picture.height,
                              &channels, 4),
        stbi_image_free);
    if (loaded == nullptr || picture.width <= 0 || picture.height <= 0) {
        fail_as_unreadable();
    }
    picture.pixels.assign(loaded.get(), loaded.get() + std::size_t{4} * picture.width * picture.height);
    return picture;
}

}  // namespace

const Codec kStb = {.inspect = inspect, .decode = decode};

}  // namespace sinew::codecs
