#pragma once

#include <cstdint>
#include <optional>
#include <vector>

namespace sinew {

/// Where on a character, and when, something is to be seen. Any part may be unset.
struct Place {
    std::optional<std::uint32_t> joint;
    std::optional<std::size_t> mesh;
    std::vector<std::uint32_t> vertices;  ///< Indices into the vertices of `mesh`.
    std::optional<std::size_t> clip;
    double time = 0.0;

    bool operator==(const Place&) const = default;
    [[nodiscard]] bool empty() const { return !joint && !mesh && !clip; }
};

}  // namespace sinew
