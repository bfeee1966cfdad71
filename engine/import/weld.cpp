#include "engine/import/weld.h"

#include <algorithm>

#include "engine/core/grouping.h"

namespace sinew {
namespace {

constexpr std::uint32_t kNone = ~0U;

/// A point seldom has more than a few distinct corners. Past this many, the rest are left unwelded.
constexpr int kMostComparisons = 32;

std::vector<bool> find_mirrored(const Mesh& mesh) {
    std::vector<bool> mirrored(mesh.positions.size());
    for (std::size_t i = 0; i < mesh.indices.size() && !mesh.uvs.empty(); i += 3) {
        const std::uint32_t* corner = &mesh.indices[i];
        if (signed_uv_area(mesh.uvs[corner[0]], mesh.uvs[corner[1]], mesh.uvs[corner[2]]) < 0.0F) {
            mirrored[corner[0]] = mirrored[corner[1]] = mirrored[corner[2]] = true;
        }
    }
    return mirrored;
}

}  // namespace

std::vector<std::uint32_t> weld_vertices(std::span<const std::uint32_t> point_of_vertex, Mesh& mesh) {
    const std::vector<bool> mirrored = find_mirrored(mesh);
    const auto alike = [&](std::uint32_t a, std::uint32_t b) {
        const auto agree = [&](const auto& values) { return values.empty() || values[a] == values[b]; };
        return agree(mesh.normals) && agree(mesh.uvs) && agree(mesh.colors) && agree(mesh.tangents) &&
               std::ranges::all_of(mesh.more_uvs, agree) && mirrored[a] == mirrored[b];
    };
    // The vertices kept for each point form a chain, newest first.
    std::vector<std::uint32_t> newest(point_of_vertex.empty() ? 0 : std::ranges::max(point_of_vertex) + 1,
                                      kNone);
    std::vector<std::uint32_t> older;
    std::vector<std::uint32_t> kept;
    std::vector<std::uint32_t> renumbered(point_of_vertex.size());
    for (std::uint32_t vertex = 0; vertex < point_of_vertex.size(); ++vertex) {
        std::uint32_t& head = newest[point_of_vertex[vertex]];
        std::uint32_t match = head;
        for (int tries = 1; match != kNone && !alike(kept[match], vertex); ++tries) {
            match = tries < kMostComparisons ? older[match] : kNone;
        }
        if (match == kNone) {
            older.push_back(head);
            match = head = static_cast<std::uint32_t>(kept.size());
            kept.push_back(vertex);
        }
        renumbered[vertex] = match;
    }
    for (std::uint32_t& index : mesh.indices) {
        index = renumbered[index];
    }
    const auto shrink = [&](auto&... attributes) {
        ((attributes = attributes.empty() ? attributes : gather(attributes, kept)), ...);
    };
    shrink(mesh.positions, mesh.normals, mesh.uvs, mesh.colors, mesh.tangents);
    std::ranges::for_each(mesh.more_uvs, shrink);
    return kept;
}

}  // namespace sinew
