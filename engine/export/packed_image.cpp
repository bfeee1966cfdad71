#include "engine/export/packed_image.h"

#include <algorithm>
#include <map>

#include <glm/glm.hpp>

#include "engine/asset/texture_sampling.h"
#include "engine/math/srgb.h"

namespace sinew::gltf {
namespace {

/// Room for each repeat of a map, up to the size that engines commonly take.
int side_for(int side, float repeats) {
    constexpr float kLargest = 4096;
    return std::max(side,
                    static_cast<int>(std::fmin(std::round(static_cast<float>(side) * repeats), kLargest)));
}

}  // namespace

Picture pack_channels(const ChannelSources& sources, const TextureMap& base,
                      const std::vector<Image>& images) {
    std::map<std::pair<std::int32_t, bool>, Picture> pictures;
    Picture packed;
    for (const ChannelSource& source : sources) {
        if (source.map != nullptr && !pictures.contains({source.map->image, source.holds_color})) {
            const Picture& picture = pictures[{source.map->image, source.holds_color}] =
                (source.holds_color ? decode_image : decode_data_image)(images[source.map->image]).or_throw();
            const glm::mat3x2 repeats = relative_to(base, *source.map).uv_transform;
            packed = {std::max(packed.width, side_for(picture.width, glm::length(repeats[0]))),
                      std::max(packed.height, side_for(picture.height, glm::length(repeats[1])))};
        }
    }
    packed.pixels.assign(std::size_t{4} * packed.width * packed.height, 255);
    for (std::size_t i = 0; i < sources.size(); ++i) {
        const ChannelSource& source = sources[i];
        if (source.map == nullptr) {
            continue;
        }
        const Picture& from = pictures[{source.map->image, source.holds_color}];
        const TextureMap placed = relative_to(base, *source.map);
        for (std::size_t pixel = 0; 4 * pixel < packed.pixels.size(); ++pixel) {
            const float value = texel_at(from, placed, uv_of_pixel(packed, pixel))[source.channel];
            packed.pixels[4 * pixel + i] = linear_byte(source.bias + source.scale * value / 255);
        }
    }
    return packed;
}

Picture normals_of_bumps(const TextureMap& map, float height, const std::vector<Image>& images) {
    const Picture heights = decode_data_image(images[map.image]).or_throw();
    const TextureMap placed = relative_to(map, map);
    const glm::vec2 texel = 1.0F / glm::vec2(heights.width, heights.height);
    Picture normals{heights.width, heights.height};
    for (std::size_t pixel = 0; 4 * pixel < heights.pixels.size(); ++pixel) {
        const auto rise = [&](const glm::vec2& step) {
            const glm::vec2 uv = uv_of_pixel(heights, pixel);
            return static_cast<float>(texel_at(heights, placed, uv + step)[map.channel] -
                                      texel_at(heights, placed, uv - step)[map.channel]) /
                   255;
        };
        const glm::vec2 slope = height * glm::vec2(rise({texel.x, 0}), rise({0, texel.y})) / (2.0F * texel);
        const glm::vec3 color = 0.5F + 0.5F * glm::normalize(glm::vec3(-slope, 1.0F));
        normals.pixels.insert(normals.pixels.end(),
                              {linear_byte(color.r), linear_byte(color.g), linear_byte(color.b), 255});
    }
    return normals;
}

}  // namespace sinew::gltf
