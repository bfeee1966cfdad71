#pragma once

#include <array>
#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "engine/math/bounds.h"

namespace sinew {

/// A k-d tree with a tight box around each node.
class PointTree {
public:
    explicit PointTree(std::span<const glm::vec3> points);

    /// The index of the nearest point. There must be one.
    [[nodiscard]] std::uint32_t nearest(const glm::vec3& to) const;
    /// Approximate nearest neighbour: returns a point that is nearer than `distance`, and at most 1 + `slack`
    /// times as far as the nearest, or nothing if `distance` is within that itself. Far from a dense surface
    /// very many points are almost the nearest, and only some slack keeps the search from visiting them all.
    [[nodiscard]] std::optional<std::uint32_t> nearer(const glm::vec3& to, float distance, float slack) const;

    /// Replaces `found` with the indices of all points within `radius`.
    void within(const glm::vec3& of, float radius, std::vector<std::uint32_t>& found) const;
    /// As above, but it stops at the first `most` points that it finds.
    void within(const glm::vec3& of, float radius, std::size_t most, std::vector<std::uint32_t>& found) const;

private:
    struct Entry {
        glm::vec3 point;
        std::uint32_t index;
    };

    /// A range of the entries, and its place among the boxes, which are a binary heap.
    struct Node {
        std::size_t index;
        std::size_t first;
        std::size_t last;

        [[nodiscard]] std::array<Node, 2> halves() const {
            const std::size_t middle = (first + last) / 2;
            return {{{2 * index + 1, first, middle}, {2 * index + 2, middle, last}}};
        }
    };

    void split(const Node& node);
    /// Calls `visit` with each point of each leaf within reach, which that may shrink.
    template <class Visit>
    void search(const Node& node, const glm::vec3& around, const float& squared_reach,
                const Visit& visit) const;

    std::vector<Entry> entries_;
    std::vector<Bounds> boxes_;
};

}  // namespace sinew
