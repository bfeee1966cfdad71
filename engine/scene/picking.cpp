#include "engine/scene/picking.h"

#include <algorithm>
#include <cmath>

namespace sinew {
namespace {

/// Whether the ray enters the box before `limit`.
bool enters(const JointBox& box, const Ray& ray, float limit) {
    const glm::vec3 origin = glm::conjugate(box.rotation) * ray.origin;
    const glm::vec3 direction = glm::conjugate(box.rotation) * ray.direction;
    const float margin =
        1e-5F * (box.bounds.diagonal() + glm::length(origin) + glm::length(box.bounds.centre()));
    float near = 0.0F;
    for (int axis = 0; axis < 3; ++axis) {
        const float pace = std::abs(direction[axis]) > 1e-20F ? direction[axis] : 1e-20F;
        const float first = (box.bounds.min[axis] - margin - origin[axis]) / pace;
        const float second = (box.bounds.max[axis] + margin - origin[axis]) / pace;
        near = std::max(near, std::min(first, second));
        limit = std::min(limit, std::max(first, second));
    }
    return near <= limit;
}

/// Möller and Trumbore: the shares of the second and third corners, and the distance.
std::optional<glm::vec3> meet(const Ray& ray, const glm::vec3& a, const glm::vec3& b, const glm::vec3& c) {
    const glm::vec3 side = glm::cross(ray.direction, c - a);
    const glm::vec3 lean = glm::cross(ray.origin - a, b - a);
    const glm::vec3 found =
        glm::vec3(glm::dot(ray.origin - a, side), glm::dot(ray.direction, lean), glm::dot(c - a, lean)) /
        glm::dot(b - a, side);
    return found.x >= 0 && found.y >= 0 && found.x + found.y <= 1 && found.z >= 0 ? std::optional(found)
                                                                                  : std::nullopt;
}

}  // namespace

SkinPicker::SkinPicker(const Scene& scene, const Frame& frame)
    : character_(scene.character()), positions_(frame.meshes.size()) {
    for (std::size_t index = 0; index < positions_.size(); ++index) {
        const Mesh& mesh = character_.meshes[index];
        if (!frame.meshes[index].is_visible) {
            continue;
        }
        skin_positions(mesh, frame.meshes[index], scene.skinning, positions_[index]);
        const std::size_t first = boxes_.size();
        for (const SkinBinding& binding : mesh.skin.bindings) {
            boxes_.push_back({binding.joint,
                              to_transform(frame.model_pose.model_from_joint[binding.joint]).rotation,
                              {},
                              index});
        }
        for (std::uint32_t triangle = 0; triangle < mesh.triangle_count(); ++triangle) {
            const std::span corners = std::span(mesh.indices).subspan(3 * triangle, 3);
            JointBox& box = boxes_[first + mesh.skin.of_vertex(corners[0]).front().binding];
            box.triangles.push_back(triangle);
            for (const std::uint32_t vertex : corners) {
                box.bounds.add(glm::conjugate(box.rotation) * positions_[index][vertex]);
            }
        }
    }
    std::erase_if(boxes_, [](const JointBox& box) { return box.triangles.empty(); });
}

std::optional<MeshHit> SkinPicker::pick(const Ray& ray) const {
    std::optional<MeshHit> nearest;
    for (const JointBox& box : boxes_) {
        if (!enters(box, ray, nearest ? nearest->distance : HUGE_VALF)) {
            continue;
        }
        const std::vector<glm::vec3>& points = positions_[box.mesh];
        for (const std::uint32_t triangle : box.triangles) {
            const std::span corners = std::span(character_.meshes[box.mesh].indices).subspan(3 * triangle, 3);
            const auto hit = meet(ray, points[corners[0]], points[corners[1]], points[corners[2]]);
            if (hit && (!nearest || hit->z < nearest->distance)) {
                const glm::vec3 point = ray.origin + ray.direction * hit->z;
                nearest = {box.mesh, triangle,
                           std::ranges::min(
                               corners, {},
                               [&](std::uint32_t vertex) { return glm::distance(points[vertex], point); }),
                           hit->z};
            }
        }
    }
    return nearest;
}

}  // namespace sinew
