#pragma once

#include <span>
#include <vector>

#include <glm/gtc/type_precision.hpp>

#include "engine/asset/image.h"

namespace sinew {

/// A pixel with less alpha than this is left out of a GIF.
constexpr std::uint8_t kLeastGifAlpha = 128;

/// Counts the colours of some pictures, and picks those that stand for them best.
class ColorHistogram {
public:
    void add(const Picture& picture);

    /// At least one colour and at most `count`, by median cut: the box of colours with the largest squared
    /// error is cut in two at its mean, across its widest axis, until there are enough.
    [[nodiscard]] std::vector<glm::u8vec3> palette(std::size_t count) const;

    /// Colours that agree in their top six bits.
    struct Cell {
        glm::dvec3 sum{0.0};
        double pixels = 0.0;
    };

private:
    std::vector<Cell> cells_ = std::vector<Cell>(1U << 18U);
};

/// Maps pictures onto a palette. Its dither is ordered, so that what holds still stays the same from frame to
/// frame.
class PaletteMapper {
public:
    /// Index 0 is for transparent pixels, and the palette's colours follow it.
    explicit PaletteMapper(std::vector<glm::u8vec3> palette) : palette_(std::move(palette)) {}

    [[nodiscard]] std::vector<std::uint8_t> indices_of(const Picture& picture);

private:
    std::uint8_t nearest(glm::ivec3 color);

    std::vector<glm::u8vec3> palette_;
    /// Each entry is a colour, with its index in the lowest byte.
    std::vector<std::uint32_t> cache_ = std::vector<std::uint32_t>(1U << 16U);
};

}  // namespace sinew
