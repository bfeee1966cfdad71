#pragma once

#include "engine/check/diff/comparison.h"

namespace sinew::diffing {

/// An old mesh and a new one, with their vertices paired by where they lie.
class MeshPair {
public:
    MeshPair(const Comparison& comparison, std::size_t old_index, std::size_t new_index);

    /// The new vertices that differ by more than `tolerance`, the worst first.
    struct Difference {
        float largest = 0.0F;
        std::vector<std::uint32_t> vertices;
    };

    /// Several old vertices may lie where a new one does, as along a seam. It is compared with the most
    /// similar.
    [[nodiscard]] Difference differ(
        float tolerance,
        const std::function<float(std::uint32_t old_vertex, std::uint32_t new_vertex)>& measure) const;
    [[nodiscard]] std::uint32_t twin_of(std::uint32_t new_vertex) const {
        return twins_[first_twin_[new_vertex]];
    }

    const Mesh& before;
    const Mesh& after;
    std::size_t old_mesh;
    std::size_t new_mesh;
    /// The triangles are as they were, so a vertex that has moved is known by its number, however far it
    /// went.
    bool keeps_numbers;
    Difference shape;  ///< The difference of the surfaces, including parts that only the old mesh had.

private:
    std::vector<std::uint32_t> first_twin_ = {0};
    std::vector<std::uint32_t> twins_;
};

}  // namespace sinew::diffing
