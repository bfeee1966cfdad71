#pragma once

#include <span>

#include "engine/asset/character.h"

namespace sinew {

/// The blend modes of paint programs.
enum class BlendMode : std::uint8_t {
    Over,
    Add,
    Multiply,
    MultiplyTwice,
    Darken,
    Lighten,
    ColorBurn,
    LinearBurn,
    ColorDodge,
    Screen,
    Overlay,
    SoftLight,
    HardLight,
    Difference,
    Exclusion,
    Subtract,
    Divide,
};

struct TextureLayer {
    TextureMap map;  ///< With an image.
    BlendMode mode = BlendMode::Over;
    float opacity = 1.0F;
};

/// Merges layers that are placed alike, from the bottom up, into an image as large as the largest. Colours
/// are blended in linear light. Throws `Failure` if an image does not decode.
Image merge_layers(std::span<const TextureLayer> layers, bool holds_color, const std::vector<Image>& images);

}  // namespace sinew
