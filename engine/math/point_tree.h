#pragma once

#include <cstdint>
#include <span>
#include <vector>

#include <glm/vec3.hpp>

namespace sinew {

/// A k-d tree. The points must outlive it.
class PointTree {
public:
    explicit PointTree(std::span<const glm::vec3> points);

    /// The index of the nearest point. There must be one.
    [[nodiscard]] std::uint32_t nearest(const glm::vec3& to) const;
    /// Replaces `found` with the indices of all points within `radius`.
    void within(const glm::vec3& of, float radius, std::vector<std::uint32_t>& found) const;

private:
    void split(std::size_t first, std::size_t last);
    /// Calls `visit` with each point within `radius`, which that may shrink.
    template <class Visit>
    void search(std::size_t first, std::size_t last, const glm::vec3& around, const float& radius,
                const Visit& visit) const;

    std::span<const glm::vec3> points_;
    std::vector<std::uint32_t> order_;  ///< The middle of each range divides it,
    std::vector<std::uint8_t> axes_;    ///< along this axis.
};

}  // namespace sinew
