#include "engine/animation/blend_space.h"

#include <algorithm>

#include <glm/geometric.hpp>

namespace sinew {

void weigh_blend_space(std::span<const glm::vec2> places, glm::vec2 at, std::span<float> weights) {
    float total = 0.0F;
    for (std::size_t i = 0; i < places.size(); ++i) {
        float least = 1.0F;
        for (const glm::vec2& other : places) {
            const glm::vec2 way = other - places[i];
            if (const float length_squared = glm::dot(way, way); length_squared > 1e-12F) {
                least = std::min(least, 1 - glm::dot(at - places[i], way) / length_squared);
            }
        }
        total += weights[i] = least > 1e-6F ? least : 0.0F;
    }
    // The nearest example always has at least a half, so the total is never zero.
    for (std::size_t i = 0; i < places.size(); ++i) {
        weights[i] /= total;
    }
}

}  // namespace sinew
