#include "engine/physics/cloth_shape.h"

#include <cmath>

namespace sinew {

void ClothShaper::sum_normals(const ClothPlan& plan, std::span<const glm::vec3> places,
                              std::vector<glm::vec3>& sums) {
    sums.assign(plan.patch_count, glm::vec3(0.0F));
    for (const glm::uvec3& triangle : plan.triangles) {
        const glm::vec3& a = places[triangle.x];
        const glm::vec3 normal = glm::cross(places[triangle.y] - a, places[triangle.z] - a);
        for (int corner = 0; corner < 3; ++corner) {
            sums[plan.vertices[triangle[corner]].patch] += normal;
        }
    }
}

void ClothShaper::shape(const ClothPlan& plan, const ClothPose& pose, const ClothState& from,
                        const ClothState& to, float share, MeshPose& result) {
    pose.build(result.palette);
    matrices_.clear();
    skinned_.clear();
    hanging_.clear();
    particles_.resize(plan.loose_count);
    for (const auto& [vertex, particle, patch] : plan.vertices) {
        const glm::mat4 matrix =
            to_matrix(skinning_matrix(pose.mesh.skin, vertex, result.palette, pose.skinning));
        matrices_.emplace_back(matrix);
        skinned_.push_back(transform_point(matrix, pose.mesh.positions[vertex]));
        const bool is_loose = particle < plan.loose_count;
        // The first vertex of a particle places it, and its twins across a seam go to the same place.
        if (is_loose && plan.skin_vertices[particle] == vertex) {
            particles_[particle] =
                skinned_.back() + glm::mix(from.positions[particle] - from.anchors[particle],
                                           to.positions[particle] - to.anchors[particle], share);
        }
        hanging_.push_back(is_loose ? particles_[particle] : skinned_.back());
    }
    sum_normals(plan, skinned_, skinned_normals_);
    sum_normals(plan, hanging_, hanging_normals_);

    result.cloth.clear();
    result.cloth_reach = 0.0F;
    for (std::size_t i = 0; i < plan.vertices.size(); ++i) {
        MorphDelta& delta = result.cloth.emplace_back(MorphDelta{plan.vertices[i].vertex});
        const glm::vec3 offset = hanging_[i] - skinned_[i];
        if (!is_invertible(matrices_[i]) || !std::isfinite(glm::length(offset))) {
            continue;
        }
        const glm::mat3 normal_matrix = glm::transpose(glm::inverse(matrices_[i]));
        delta.position = offset * normal_matrix;
        result.cloth_reach = std::max(result.cloth_reach, glm::length(offset));

        // The artist's normal turns as the surface has, so hard edges and edited normals stay.
        const glm::vec3& normal = pose.mesh.normals[delta.vertex];
        const glm::vec3 before = normalize_or(skinned_normals_[plan.vertices[i].patch], {0, 1, 0});
        const glm::quat turn =
            rotation_between(before, normalize_or(hanging_normals_[plan.vertices[i].patch], before));
        delta.normal = normalize_or((turn * (normal_matrix * normal)) * matrices_[i], normal) - normal;
    }
}

}  // namespace sinew
