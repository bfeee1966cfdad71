#include "engine/check/show_place.h"

namespace sinew {

std::vector<glm::vec3> points_of(const Place& place, const Scene& scene, const Frame& frame) {
    constexpr std::size_t kMostPoints = 3'000;
    std::vector<glm::vec3> points;
    if (!place.mesh || place.vertices.empty()) {
        return points;
    }
    std::vector<glm::vec3> all;
    skin_positions(scene.character().meshes[*place.mesh], frame.meshes[*place.mesh], scene.skinning, all);
    for (std::size_t i = 0; i < place.vertices.size(); i += place.vertices.size() / kMostPoints + 1) {
        points.push_back(all[place.vertices[i]]);
    }
    return points;
}

Bounds bounds_of(const Place& place, const Scene& scene, const Frame& frame) {
    const Bounds whole = skinned_bounds(scene, frame);
    Bounds bounds;
    std::ranges::for_each(points_of(place, scene, frame), [&](const glm::vec3& point) { bounds.add(point); });
    if (place.joint) {
        bounds.add(frame.joint_position(*place.joint));
    }
    const glm::vec3 margin(0.12F * whole.diagonal());
    return bounds.empty() ? whole
                          : Bounds{glm::max(bounds.min - margin, glm::min(whole.min, bounds.min)),
                                   glm::min(bounds.max + margin, glm::max(whole.max, bounds.max))};
}

}  // namespace sinew
