#include "app/features/share/gif_palette.h"

#include <algorithm>
#include <array>

namespace sinew {
namespace {

using Cell = ColorHistogram::Cell;

struct ColorBox {
    explicit ColorBox(std::span<Cell> its_cells) : cells(its_cells) {
        double pixels = 0.0;
        for (const Cell& cell : cells) {
            mean += cell.sum;
            pixels += cell.pixels;
        }
        mean /= std::max(pixels, 1.0);
        glm::dvec3 errors(0.0);
        for (const Cell& cell : cells) {
            const glm::dvec3 offset = cell.sum / cell.pixels - mean;
            errors += offset * offset * cell.pixels;
        }
        axis = errors.r > errors.g && errors.r > errors.b ? 0 : (errors.g > errors.b ? 1 : 2);
        error = cells.size() > 1 ? errors[axis] : 0.0;
    }

    std::span<Cell> cells;
    glm::dvec3 mean{0.0};
    int axis;
    double error;
};

}  // namespace

void ColorHistogram::add(const Picture& picture) {
    for (std::size_t at = 0; at < picture.pixels.size(); at += 4) {
        if (picture.pixels[at + 3] >= kLeastGifAlpha) {
            const glm::uvec3 color(picture.pixels[at], picture.pixels[at + 1], picture.pixels[at + 2]);
            Cell& cell = cells_[color.r >> 2U << 12U | color.g >> 2U << 6U | color.b >> 2U];
            cell.sum += color;
            cell.pixels += 1.0;
        }
    }
}

std::vector<glm::u8vec3> ColorHistogram::palette(std::size_t count) const {
    std::vector<Cell> used;
    std::ranges::copy_if(cells_, std::back_inserter(used),
                         [](const Cell& cell) { return cell.pixels > 0.0; });
    std::vector<ColorBox> boxes = {ColorBox(used)};
    while (boxes.size() < count) {
        ColorBox& worst = *std::ranges::max_element(boxes, {}, &ColorBox::error);
        if (worst.error < 1e-3) {
            break;
        }
        const std::span<Cell> cells = worst.cells;
        const auto cut = std::partition(cells.begin(), cells.end(), [&](const Cell& cell) {
            return cell.sum[worst.axis] < worst.mean[worst.axis] * cell.pixels;
        });
        worst = ColorBox({cells.begin(), cut});
        boxes.emplace_back(std::span(cut, cells.end()));
    }
    std::vector<glm::u8vec3> colors(boxes.size());
    std::ranges::transform(boxes, colors.begin(),
                           [](const ColorBox& box) { return glm::u8vec3(glm::round(box.mean)); });
    return colors;
}

std::uint8_t PaletteMapper::nearest(glm::ivec3 color) {
    const auto key = static_cast<std::uint32_t>(color.r << 16 | color.g << 8 | color.b);
    std::uint32_t& cached = cache_[key * 2'654'435'761U >> 16U];
    if (cached == 0 || cached >> 8U != key) {
        const auto distance = [&](glm::u8vec3 other) {
            const glm::ivec3 offset = glm::ivec3(other) - color;
            return offset.r * offset.r + offset.g * offset.g + offset.b * offset.b;
        };
        cached = key << 8U | (1 + std::ranges::min_element(palette_, {}, distance) - palette_.begin());
    }
    return cached & 0xFFU;
}

std::vector<std::uint8_t> PaletteMapper::indices_of(const Picture& picture) {
    // Bayer's matrix, scaled to two levels either way.
    constexpr std::array<int, 16> kDither = {-2, 0, -1, 1, 1, -1, 2, 0, -1, 1, -2, 0, 2, 0, 1, -1};
    std::vector<std::uint8_t> indices(picture.pixels.size() / 4);
    for (std::size_t i = 0; i < indices.size(); ++i) {
        const std::uint8_t* pixel = &picture.pixels[4 * i];
        if (pixel[3] >= kLeastGifAlpha) {
            const int dither = kDither[i / picture.width % 4 * 4 + i % picture.width % 4];
            indices[i] = nearest(glm::clamp(glm::ivec3(pixel[0], pixel[1], pixel[2]) + dither, 0, 255));
        }
    }
    return indices;
}

}  // namespace sinew
