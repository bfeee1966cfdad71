#include <algorithm>
#include <array>
#include <cstring>

#include <glm/glm.hpp>

#include "app/features/share/share.h"

namespace sinew {

void paste(const Picture& cell, glm::ivec2 corner, Picture& sheet) {
    const std::size_t row = std::size_t{4} * cell.width;
    for (std::size_t y = 0; y < static_cast<std::size_t>(cell.height); ++y) {
        std::memcpy(&sheet.pixels[4 * ((corner.y + y) * sheet.width + corner.x)], &cell.pixels[y * row], row);
    }
}

void stamp_number(long number, Picture& picture) {
    // Five rows of three dots, an octal digit each.
    constexpr std::array<unsigned, 10> kDigits = {075557, 026227, 071747, 071717, 055711,
                                                  074717, 074757, 071111, 075757, 075717};
    constexpr unsigned kMinus = 000700;
    const std::string text = std::to_string(number);
    const int dot = std::max(picture.height / 128, 1);
    const int top = picture.height - 8 * dot;
    for (int y = 0; y < 5 * dot && top >= 0; ++y) {
        for (int x = 0; x < 4 * dot * std::ssize(text) && x + 3 * dot < picture.width; ++x) {
            const int column = x / dot % 4;
            const char letter = text[x / dot / 4];
            if (column < 3 &&
                ((letter == '-' ? kMinus : kDigits[letter - '0']) >> (14 - 3 * (y / dot) - column) & 1U) !=
                    0) {
                std::fill_n(&picture.pixels[std::size_t{4} * ((top + y) * picture.width + x + 3 * dot)], 4,
                            255);
            }
        }
    }
}

}  // namespace sinew
