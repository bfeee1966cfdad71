#pragma once

#include "engine/scene/evaluate.h"

namespace sinew {

/// Occlusion tests of many points against the visible skin of one frame.
class Occluders {
public:
    /// The scene's character must outlive it.
    Occluders(const Scene& scene, const Frame& frame);

    /// For each point, whether a triangle lies before it. It takes one pass over the triangles, however many
    /// the points are. A point on the skin must be lifted toward the camera first.
    [[nodiscard]] std::vector<bool> hide(std::span<const glm::vec3> points,
                                         const glm::mat4& clip_from_world) const;

private:
    const Character& character_;
    std::vector<std::vector<glm::vec3>> positions_;  ///< Empty for a mesh that is not shown.
};

}  // namespace sinew
