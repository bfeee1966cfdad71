#include "engine/asset/image.h"

#include <memory>

#include <fmt/core.h>
#include <stb_image.h>
#include <stb_image_write.h>

#include "engine/asset/limits.h"

namespace sinew {
namespace {

const stbi_uc* data_of(const Image& image) {
    return reinterpret_cast<const stbi_uc*>(image.bytes.data());
}

Error unreadable(const Image& image) {
    return {image.name, "the image is damaged, or in a format that Sinew does not read",
            "Save it as PNG, JPEG or TGA."};
}

}  // namespace

Result<ImageHeader> inspect_image(const Image& image) {
    ImageHeader header;
    int channels = 0;
    if (image.bytes.size() > limits::kFileBytes ||
        stbi_info_from_memory(data_of(image), static_cast<int>(image.bytes.size()), &header.width,
                              &header.height, &channels) == 0) {
        return unreadable(image);
    }
    if (header.width > limits::kTextureSide || header.height > limits::kTextureSide) {
        return Error{image.name,
                     fmt::format("the image is {}×{}, beyond the limit of {} a side", header.width,
                                 header.height, limits::kTextureSide),
                     "Scale it down."};
    }
    // A PNG may name its transparent colours in a chunk of their own, which the header does not count.
    header.has_alpha = channels % 2 == 0 || (image.bytes.starts_with("\x89PNG") &&
                                             image.bytes.find("tRNS") < image.bytes.find("IDAT"));
    return header;
}

Result<Picture> decode_image(const Image& image) {
    if (const auto header = inspect_image(image); !header) {
        return header.error();
    }
    Picture picture;
    int channels = 0;
    const std::unique_ptr<stbi_uc, void (*)(void*)> pixels(
        stbi_load_from_memory(data_of(image), static_cast<int>(image.bytes.size()), &picture.width,
                              &picture.height, &channels, 4),
        stbi_image_free);
    if (!pixels || picture.width <= 0 || picture.height <= 0) {
        return unreadable(image);
    }
    picture.pixels.assign(pixels.get(), pixels.get() + std::size_t{4} * picture.width * picture.height);
    return picture;
}

std::string encode_png(const Picture& picture) {
    std::string bytes;
    const auto append = [](void* out, void* data, int size) {
        static_cast<std::string*>(out)->append(static_cast<const char*>(data), size);
    };
    stbi_write_png_to_func(append, &bytes, picture.width, picture.height, 4, picture.pixels.data(), 0);
    return bytes;
}

}  // namespace sinew
