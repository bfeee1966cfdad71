#include "engine/math/point_tree.h"

#include <algorithm>
#include <cmath>
#include <numeric>

#include "engine/math/bounds.h"

namespace sinew {

PointTree::PointTree(std::span<const glm::vec3> points)
    : points_(points), order_(points.size()), axes_(points.size()) {
    std::iota(order_.begin(), order_.end(), 0);
    split(0, order_.size());
}

void PointTree::split(std::size_t first, std::size_t last) {
    if (last - first < 2) {
        return;
    }
    const std::span range = std::span(order_).subspan(first, last - first);
    Bounds bounds;
    std::ranges::for_each(range, [&](std::uint32_t index) { bounds.add(points_[index]); });
    const glm::vec3 size = bounds.size();
    const std::size_t middle = (first + last) / 2;
    const int axis = axes_[middle] = size.x >= std::max(size.y, size.z) ? 0 : (size.y >= size.z ? 1 : 2);
    std::ranges::nth_element(range, range.begin() + static_cast<long>(middle - first), {},
                             [&](std::uint32_t index) { return points_[index][axis]; });
    split(first, middle);
    split(middle + 1, last);
}

template <class Visit>
void PointTree::search(std::size_t first, std::size_t last, const glm::vec3& around, const float& radius,
                       const Visit& visit) const {
    if (first >= last) {
        return;
    }
    const std::size_t middle = (first + last) / 2;
    const glm::vec3 offset = around - points_[order_[middle]];
    if (const float distance = glm::length(offset); distance <= radius) {
        visit(order_[middle], distance);
    }
    const float beyond = offset[axes_[middle]];
    search(beyond < 0 ? first : middle + 1, beyond < 0 ? middle : last, around, radius, visit);
    if (std::abs(beyond) <= radius) {
        search(beyond < 0 ? middle + 1 : first, beyond < 0 ? last : middle, around, radius, visit);
    }
}

std::uint32_t PointTree::nearest(const glm::vec3& to) const {
    std::uint32_t best = 0;
    float radius = HUGE_VALF;
    search(0, order_.size(), to, radius, [&](std::uint32_t index, float distance) {
        best = index;
        radius = distance;
    });
    return best;
}

void PointTree::within(const glm::vec3& of, float radius, std::vector<std::uint32_t>& found) const {
    found.clear();
    search(0, order_.size(), of, radius, [&](std::uint32_t index, float) { found.push_back(index); });
}

}  // namespace sinew
