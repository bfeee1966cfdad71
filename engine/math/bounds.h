#pragma once

#include <limits>

#include <glm/common.hpp>
#include <glm/geometric.hpp>
#include <glm/mat4x4.hpp>

namespace sinew {

/// An axis-aligned box. It starts empty.
struct Bounds {
    glm::vec3 min{std::numeric_limits<float>::max()};
    glm::vec3 max{std::numeric_limits<float>::lowest()};

    [[nodiscard]] bool empty() const { return min.x > max.x; }
    [[nodiscard]] glm::vec3 centre() const { return empty() ? glm::vec3(0.0F) : 0.5F * (min + max); }
    [[nodiscard]] glm::vec3 size() const { return empty() ? glm::vec3(0.0F) : max - min; }
    [[nodiscard]] float diagonal() const { return glm::length(size()); }

    /// One of the eight corners: the bits of `index` choose the side along X, Y and Z.
    [[nodiscard]] glm::vec3 corner(unsigned index) const {
        return {(index & 1U) != 0 ? max.x : min.x, (index & 2U) != 0 ? max.y : min.y,
                (index & 4U) != 0 ? max.z : min.z};
    }

    void add(const glm::vec3& point) {
        min = glm::min(min, point);
        max = glm::max(max, point);
    }

    void add(const Bounds& other) {
        min = glm::min(min, other.min);
        max = glm::max(max, other.max);
    }
};

/// The box around `bounds` after an affine transform.
inline Bounds transform_bounds(const glm::mat4& matrix, const Bounds& bounds) {
    Bounds moved;
    for (unsigned i = 0; i < 8 && !bounds.empty(); ++i) {
        moved.add(glm::vec3(matrix * glm::vec4(bounds.corner(i), 1.0F)));
    }
    return moved;
}

}  // namespace sinew
