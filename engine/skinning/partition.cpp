#include "engine/skinning/partition.h"

#include <algorithm>

namespace sinew {
namespace {

/// Fills one part after another, in the order in which the triangles come.
class Partitioner {
public:
    Partitioner(const Mesh& mesh, std::size_t palette_size)
        : mesh_(mesh),
          palette_size_(palette_size),
          part_of_binding_(mesh.skin.bindings.size()),
          part_of_vertex_(mesh.positions.size()),
          place_of_vertex_(mesh.positions.size()) {}

    std::vector<MeshPart> run() {
        for (const MeshSection& section : mesh_.sections) {
            for (std::size_t i = 0; i < section.index_count; i += 3) {
                add_triangle(std::span(mesh_.indices).subspan(section.first_index + i, 3), section.material);
            }
        }
        for (std::uint32_t vertex = 0; vertex < mesh_.positions.size(); ++vertex) {
            if (part_of_vertex_[vertex] == 0) {
                make_room(std::span(&vertex, 1));
                add_vertex(vertex);
            }
        }
        return std::move(parts_);
    }

private:
    [[nodiscard]] std::span<const Influence> influences_of(std::uint32_t vertex) const {
        const std::span<const Influence> all = mesh_.skin.of_vertex(vertex);
        return all.first(std::min<std::size_t>(all.size(), kShaderInfluences));
    }

    void make_room(std::span<const std::uint32_t> vertices) {
        if (parts_.empty()) {
            parts_.emplace_back();
        }
        if (mesh_.skin.bindings.size() <= palette_size_) {
            return;
        }
        std::size_t needed = parts_.back().bindings.size();
        for (const std::uint32_t vertex : vertices) {
            needed += std::ranges::count_if(influences_of(vertex), [&](const Influence& influence) {
                return part_of_binding_[influence.binding] != parts_.size();
            });
        }
        if (needed > palette_size_) {
            parts_.emplace_back();
        }
    }

    std::uint32_t add_vertex(std::uint32_t vertex) {
        MeshPart& part = parts_.back();
        if (part_of_vertex_[vertex] != parts_.size()) {
            part_of_vertex_[vertex] = parts_.size();
            place_of_vertex_[vertex] = static_cast<std::uint32_t>(part.vertices.size());
            part.vertices.push_back(vertex);
            for (const Influence& influence : influences_of(vertex)) {
                if (part_of_binding_[influence.binding] != parts_.size()) {
                    part_of_binding_[influence.binding] = parts_.size();
                    part.bindings.push_back(influence.binding);
                }
            }
        }
        return place_of_vertex_[vertex];
    }

    void add_triangle(std::span<const std::uint32_t> corners, std::uint32_t material) {
        make_room(corners);
        MeshPart& part = parts_.back();
        if (part.sections.empty() || part.sections.back().material != material) {
            part.sections.push_back({static_cast<std::uint32_t>(part.indices.size()), 0, material});
        }
        for (const std::uint32_t vertex : corners) {
            part.indices.push_back(add_vertex(vertex));
        }
        part.sections.back().index_count += 3;
    }

    const Mesh& mesh_;
    std::size_t palette_size_;
    std::vector<MeshPart> parts_;
    // The last part that holds each, counted from 1.
    std::vector<std::size_t> part_of_binding_;
    std::vector<std::size_t> part_of_vertex_;
    std::vector<std::uint32_t> place_of_vertex_;
};

}  // namespace

std::vector<MeshPart> partition_mesh(const Mesh& mesh, std::size_t palette_size) {
    return Partitioner(mesh, palette_size).run();
}

}  // namespace sinew
