#pragma once

#include <cstdint>
#include <numeric>
#include <span>
#include <vector>

namespace sinew {

/// The inverse of a many-to-one map: for each group, its members in increasing order.
class Groups {
public:
    /// Every entry of `group_of` must be less than `group_count`.
    Groups(std::span<const std::uint32_t> group_of, std::size_t group_count)
        : starts_(group_count + 1), members_(group_of.size()) {
        for (const std::uint32_t group : group_of) {
            ++starts_[group];
        }
        std::partial_sum(starts_.begin(), starts_.end(), starts_.begin());
        for (auto member = static_cast<std::uint32_t>(group_of.size()); member-- > 0;) {
            members_[--starts_[group_of[member]]] = member;
        }
    }

    [[nodiscard]] std::size_t size() const { return starts_.size() - 1; }

    std::span<const std::uint32_t> operator[](std::size_t group) const {
        return std::span(members_).subspan(starts_[group], starts_[group + 1] - starts_[group]);
    }

private:
    std::vector<std::uint32_t> starts_;
    std::vector<std::uint32_t> members_;
};

/// `values[i]` for each `i` of `indices`.
template <class T>
std::vector<T> gather(const std::vector<T>& values, std::span<const std::uint32_t> indices) {
    std::vector<T> picked;
    picked.reserve(indices.size());
    for (const std::uint32_t index : indices) {
        picked.push_back(values[index]);
    }
    return picked;
}

}  // namespace sinew
