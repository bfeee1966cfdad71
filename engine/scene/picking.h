#pragma once

#include "engine/scene/evaluate.h"

namespace sinew {

struct Ray {
    glm::vec3 origin;
    glm::vec3 direction;
};

struct MeshHit {
    std::size_t mesh = 0;
    std::uint32_t triangle = 0;
    std::uint32_t vertex = 0;  ///< The corner that is nearest.
    float distance = 0.0F;     ///< In lengths of the ray's direction.
};

/// An oriented bounding box that turns with a joint, around the skinned triangles that the joint moves most.
struct JointBox {
    std::uint32_t joint = 0;
    glm::quat rotation = kNoRotation;
    Bounds bounds;  ///< In the world, turned back by `rotation`.
    std::size_t mesh = 0;
    std::vector<std::uint32_t> triangles;
};

/// The visible skin of one frame, for rays to be tested against. The boxes are fitted to the skinned
/// vertices, so testing them first never loses a hit.
class SkinPicker {
public:
    /// The scene's character must outlive it.
    SkinPicker(const Scene& scene, const Frame& frame);

    /// The nearest hit, on either side of a triangle.
    [[nodiscard]] std::optional<MeshHit> pick(const Ray& ray) const;

    [[nodiscard]] const std::vector<JointBox>& boxes() const { return boxes_; }
    [[nodiscard]] const glm::vec3& position(std::size_t mesh, std::uint32_t vertex) const {
        return positions_[mesh][vertex];
    }

private:
    const Character& character_;
    std::vector<std::vector<glm::vec3>> positions_;
    std::vector<JointBox> boxes_;
};

}  // namespace sinew
