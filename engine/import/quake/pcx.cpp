#include "engine/import/quake/pcx.h"

#include "engine/asset/limits.h"

namespace sinew::quake {

std::optional<Picture> decode_pcx(std::string_view bytes) {
    constexpr std::size_t kHeader = 128;
    constexpr std::size_t kPalette = 768;
    const auto byte = [&](std::size_t at) { return static_cast<std::uint8_t>(bytes[at]); };
    const auto word = [&](std::size_t at) { return byte(at) + 256 * byte(at + 1); };
    if (bytes.size() < kHeader + kPalette || byte(0) != 10 || byte(2) != 1 || byte(3) != 8 || byte(65) != 1) {
        return std::nullopt;
    }
    Picture picture{word(8) - word(4) + 1, word(10) - word(6) + 1};
    const int stride = word(66);
    if (std::min(picture.width, picture.height) < 1 || stride < picture.width ||
        std::max(stride, picture.height) > limits::kTextureSide) {
        return std::nullopt;
    }
    const std::size_t palette = bytes.size() - kPalette;
    int done = 0;
    for (std::size_t at = kHeader; at < palette && done < stride * picture.height; ++at) {
        int run = byte(at) >= 0xC0 ? byte(at++) - 0xC0 : 1;
        for (const std::size_t color = palette + 3 * std::size_t{byte(at)};
             run > 0 && done < stride * picture.height; --run) {
            if (done++ % stride < picture.width) {
                picture.pixels.insert(picture.pixels.end(),
                                      {byte(color), byte(color + 1), byte(color + 2), 255});
            }
        }
    }
    return done == stride * picture.height ? std::optional(picture) : std::nullopt;
}

}  // namespace sinew::quake
