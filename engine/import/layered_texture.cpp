#include "engine/import/layered_texture.h"

#include <algorithm>
#include <cmath>

#include <glm/glm.hpp>

#include "engine/asset/texture_sampling.h"
#include "engine/math/srgb.h"

namespace sinew {
namespace {

float hard_light(float top, float below) {
    return top < 0.5F ? 2 * top * below : 1 - 2 * (1 - top) * (1 - below);
}

float blend(BlendMode mode, float top, float below) {
    constexpr float kTiny = 1e-6F;
    switch (mode) {
    case BlendMode::Add:
        return top + below;
    case BlendMode::Multiply:
        return top * below;
    case BlendMode::MultiplyTwice:
        return 2 * top * below;
    case BlendMode::Darken:
        return std::min(top, below);
    case BlendMode::Lighten:
        return std::max(top, below);
    case BlendMode::ColorBurn:
        return 1 - (1 - below) / std::max(top, kTiny);
    case BlendMode::LinearBurn:
        return top + below - 1;
    case BlendMode::ColorDodge:
        return below / std::max(1 - top, kTiny);
    case BlendMode::Screen:
        return top + below - top * below;
    case BlendMode::Overlay:
        return hard_light(below, top);
    case BlendMode::SoftLight:
        return below + (2 * top - 1) * (top < 0.5F ? below * (1 - below) : std::sqrt(below) - below);
    case BlendMode::HardLight:
        return hard_light(top, below);
    case BlendMode::Difference:
        return std::abs(top - below);
    case BlendMode::Exclusion:
        return top + below - 2 * top * below;
    case BlendMode::Subtract:
        return below - top;
    case BlendMode::Divide:
        return below / std::max(top, kTiny);
    default:
        return top;
    }
}

}  // namespace

Image merge_layers(std::span<const TextureLayer> layers, bool holds_color, const std::vector<Image>& images) {
    std::vector<Picture> pictures;
    const TextureMap as_it_is;
    Image merged;
    Picture result;
    for (const TextureLayer& layer : layers) {
        const Image& image = images[layer.map.image];
        const Picture& picture =
            pictures.emplace_back((holds_color ? decode_image : decode_data_image)(image).or_throw());
        merged.name += (merged.name.empty() ? "" : " + ") + image.name;
        result = {std::max(result.width, picture.width), std::max(result.height, picture.height)};
    }
    result.pixels.resize(std::size_t{4} * result.width * result.height);
    for (std::size_t pixel = 0; 4 * pixel < result.pixels.size(); ++pixel) {
        glm::vec4 sum(0.0F);
        for (std::size_t layer = 0; layer < layers.size(); ++layer) {
            const std::uint8_t* texel = texel_at(pictures[layer], as_it_is, uv_of_pixel(result, pixel));
            const float cover = layers[layer].opacity * static_cast<float>(texel[3]) / 255;
            for (int i = 0; i < 3; ++i) {
                const float top = holds_color ? from_srgb_byte(texel[i]) : static_cast<float>(texel[i]) / 255;
                sum[i] = layer == 0 ? top
                                    : glm::mix(sum[i],
                                               std::clamp(blend(layers[layer].mode, top, sum[i]), 0.0F, 1.0F),
                                               cover);
            }
            sum.a += layer == 0 || layers[layer].mode == BlendMode::Over ? cover * (1 - sum.a) : 0.0F;
        }
        for (int i = 0; i < 4; ++i) {
            result.pixels[4 * pixel + i] = holds_color && i < 3 ? srgb_byte(sum[i]) : linear_byte(sum[i]);
        }
    }
    merged.bytes = encode_png(result);
    return merged;
}

}  // namespace sinew
