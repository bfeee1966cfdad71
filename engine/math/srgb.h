#pragma once

#include <algorithm>
#include <array>
#include <cmath>
#include <cstdint>

// Between linear light and the bytes of a picture.
namespace sinew {

/// 0 to 1 as a byte. What is not a number becomes 0.
inline std::uint8_t linear_byte(float value) {
    return static_cast<std::uint8_t>(value > 0.0F ? std::lround(255.0F * std::min(value, 1.0F)) : 0);
}

inline std::uint8_t srgb_byte(float linear) {
    return linear_byte(linear > 0.0031308F ? 1.055F * std::pow(linear, 1 / 2.4F) - 0.055F : 12.92F * linear);
}

inline float from_srgb_byte(std::uint8_t byte) {
    static const std::array<float, 256> table = [] {
        std::array<float, 256> linear{};
        for (std::size_t i = 0; i < linear.size(); ++i) {
            const float value = static_cast<float>(i) / 255;
            linear[i] = value > 0.04045F ? std::pow((value + 0.055F) / 1.055F, 2.4F) : value / 12.92F;
        }
        return linear;
    }();
    return table[byte];
}

}  // namespace sinew
