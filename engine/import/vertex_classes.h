#pragma once

#include <array>
#include <cstdint>
#include <numeric>
#include <vector>

#include <meshoptimizer.h>

namespace sinew {

/// Vertices that agree byte for byte in two attributes are of one class.
struct VertexClasses {
    std::vector<std::uint32_t> of_vertex;
    std::size_t count = 0;
};

template <class First, class Second>
VertexClasses classify_vertices(const std::vector<First>& first, const std::vector<Second>& second) {
    // meshoptimizer takes only whole triangles, so the list of all vertices is padded with the first.
    std::vector<std::uint32_t> all(first.size());
    std::iota(all.begin(), all.end(), 0);
    all.resize((all.size() + 2) / 3 * 3);
    const std::array<meshopt_Stream, 2> streams = {
        {{first.data(), sizeof(First), sizeof(First)}, {second.data(), sizeof(Second), sizeof(Second)}}};
    VertexClasses classes{std::vector<std::uint32_t>(first.size())};
    if (!all.empty()) {
        classes.count = meshopt_generateVertexRemapMulti(classes.of_vertex.data(), all.data(), all.size(),
                                                         first.size(), streams.data(), streams.size());
    }
    return classes;
}

}  // namespace sinew
