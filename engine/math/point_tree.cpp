#include "engine/math/point_tree.h"

#include <algorithm>
#include <bit>
#include <cmath>

namespace sinew {
namespace {

constexpr std::size_t kLeafSize = 12;

float squared_length(const glm::vec3& offset) {
    return glm::dot(offset, offset);
}

inline float squared_distance(const Bounds& box, const glm::vec3& point) {
    return squared_length(glm::max(glm::max(box.min - point, point - box.max), 0.0F));
}

}  // namespace

PointTree::PointTree(std::span<const glm::vec3> points)
    : entries_(points.size()), boxes_(2 * std::bit_ceil(points.size() / kLeafSize + 1)) {
    for (std::uint32_t index = 0; index < points.size(); ++index) {
        entries_[index] = {points[index], index};
    }
    split({0, 0, entries_.size()});
}

void PointTree::split(const Node& node) {
    const std::span range = std::span(entries_).subspan(node.first, node.last - node.first);
    Bounds& box = boxes_[node.index];
    if (range.size() <= kLeafSize) {
        std::ranges::for_each(range, [&](const Entry& entry) { box.add(entry.point); });
        return;
    }
    // A few points tell which way the rest spreads.
    Bounds sample;
    for (std::size_t i = 0; i < kLeafSize; ++i) {
        sample.add(range[i * range.size() / kLeafSize].point);
    }
    const glm::vec3 size = sample.size();
    const int axis = size.x >= std::max(size.y, size.z) ? 0 : (size.y >= size.z ? 1 : 2);
    std::ranges::nth_element(range, range.begin() + std::ssize(range) / 2, {},
                             [axis](const Entry& entry) { return entry.point[axis]; });
    for (const Node& half : node.halves()) {
        split(half);
        box.add(boxes_[half.index].min);
        box.add(boxes_[half.index].max);
    }
}

template <class Visit>
void PointTree::search(const Node& node, const glm::vec3& around, const float& squared_reach,
                       const Visit& visit) const {
    if (node.last - node.first <= kLeafSize) {
        for (std::size_t i = node.first; i < node.last; ++i) {
            visit(entries_[i].index, squared_length(entries_[i].point - around));
        }
        return;
    }
    const std::array<Node, 2> halves = node.halves();
    const std::array gaps = {squared_distance(boxes_[halves[0].index], around),
                             squared_distance(boxes_[halves[1].index], around)};
    const std::size_t first = gaps[1] < gaps[0] ? 1 : 0;
    for (const std::size_t half : {first, 1 - first}) {
        if (gaps[half] <= squared_reach) {
            search(halves[half], around, squared_reach, visit);
        }
    }
}

std::uint32_t PointTree::nearest(const glm::vec3& to) const {
    return nearer(to, HUGE_VALF, 0.0F).value_or(0);
}

std::optional<std::uint32_t> PointTree::nearer(const glm::vec3& to, float distance, float slack) const {
    const float share = 1 / ((1 + slack) * (1 + slack));
    std::optional<std::uint32_t> best;
    float least = distance * distance;
    float reach = share * least;
    search({0, 0, entries_.size()}, to, reach, [&](std::uint32_t index, float squared) {
        if (squared < least) {
            best = index;
            least = squared;
            reach = share * least;
        }
    });
    return best;
}

void PointTree::within(const glm::vec3& of, float radius, std::vector<std::uint32_t>& found) const {
    within(of, radius, entries_.size(), found);
}

void PointTree::within(const glm::vec3& of, float radius, std::size_t most,
                       std::vector<std::uint32_t>& found) const {
    found.clear();
    float reach = radius * radius;
    search({0, 0, entries_.size()}, of, reach, [&](std::uint32_t index, float squared) {
        if (squared <= reach) {
            found.push_back(index);
            reach = found.size() < most ? reach : -1.0F;
        }
    });
}

}  // namespace sinew
