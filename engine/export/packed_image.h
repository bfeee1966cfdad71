#pragma once

#include <array>

#include "engine/asset/character.h"

// Images that glTF needs and the character does not have as they are.
namespace sinew::gltf {

/// Where one channel of a new image comes from: `bias + scale ×` the map's channel, or white without a map.
struct ChannelSource {
    const TextureMap* map = nullptr;
    std::uint8_t channel = 0;
    bool holds_color = false;
    float scale = 1.0F;
    float bias = 0.0F;
};
using ChannelSources = std::array<ChannelSource, 4>;

/// An image that is placed as `base` is, with room for the repeats of each source. Throws `Failure`.
Picture pack_channels(const ChannelSources& sources, const TextureMap& base,
                      const std::vector<Image>& images);

/// The normals that shaders/material.glsl makes of a bump map. Throws `Failure`.
Picture normals_of_bumps(const TextureMap& map, float height, const std::vector<Image>& images);

}  // namespace sinew::gltf
