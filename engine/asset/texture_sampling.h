#pragma once

#include "engine/asset/image.h"
#include "engine/asset/material.h"

// Reading textures on the CPU, for merging several into one.
namespace sinew {

/// The texel that `map` shows at `uv` of the mesh, from 0 to 255: with its transform and wrapping,
/// unfiltered.
const std::uint8_t* texel_at(const Picture& picture, const TextureMap& map, const glm::vec2& uv);

/// Makes `map`'s transform relative to that of `base`, so that the two can be merged into one image that is
/// placed as `base` is.
TextureMap relative_to(const TextureMap& base, TextureMap map);

/// Whether a map that is `relative_to` its base repeats where the base does, so that merging them loses
/// nothing.
bool repeats_with_base(const TextureMap& relative);

/// The UV at the middle of a pixel of a picture that covers 0 to 1.
inline glm::vec2 uv_of_pixel(const Picture& picture, std::size_t pixel) {
    const std::size_t row = pixel / picture.width;
    return {(static_cast<float>(pixel % picture.width) + 0.5F) / static_cast<float>(picture.width),
            1.0F - (static_cast<float>(row) + 0.5F) / static_cast<float>(picture.height)};
}

}  // namespace sinew
