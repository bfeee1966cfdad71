#include "engine/scene/skin_comparison.h"

#include <algorithm>

namespace sinew {

SkinComparison::SkinComparison(const Character& character) : character_(character) {
    for (const Mesh& mesh : character.meshes) {
        const double scale = std::abs(glm::determinant(mesh.skin.model_from_mesh_at_bind));
        bind_volumes_.push_back(gauges_.emplace_back(mesh).volume(mesh.positions) * scale);
    }
    difference_.millimetres.resize(character.meshes.size());
}

const SkinDifference& SkinComparison::measure(std::span<const MeshPose> poses, const SkinningOptions& first,
                                              std::span<const MeshPose> second_poses,
                                              const SkinningOptions& second) {
    difference_.largest_mm = 0.0F;
    glm::dvec3 volumes(0.0);  // Bind, first and second.
    for (std::size_t i = 0; i < character_.meshes.size(); ++i) {
        const Mesh& mesh = character_.meshes[i];
        std::vector<float>& millimetres = difference_.millimetres[i];
        millimetres.clear();
        if (!poses[i].is_visible) {
            continue;
        }
        skin_positions(mesh, poses[i], first, first_positions_);
        skin_positions(mesh, second_poses[i], second, second_positions_);
        for (std::size_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
            millimetres.push_back(1000.0F *
                                  glm::distance(first_positions_[vertex], second_positions_[vertex]));
            difference_.largest_mm = std::max(difference_.largest_mm, millimetres.back());
        }
        if (mesh.skin.authored != AuthoredSkinning::Rigid) {
            volumes += glm::dvec3(bind_volumes_[i], gauges_[i].volume(first_positions_),
                                  gauges_[i].volume(second_positions_));
        }
    }
    const bool holds_volume = volumes[0] > 1e-12;
    difference_.first_volume = holds_volume ? volumes[1] / volumes[0] : 0.0;
    difference_.second_volume = holds_volume ? volumes[2] / volumes[0] : 0.0;
    return difference_;
}

}  // namespace sinew
