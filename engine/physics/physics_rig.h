#pragma once

#include "engine/animation/clip_library.h"
#include "engine/math/bounds.h"
#include "engine/physics/capsule.h"
#include "engine/retarget/body_rig.h"

namespace sinew {

/// A character in its bind pose, as physics is fitted to it. What it is made from must outlive it.
struct PhysicsRig {
    PhysicsRig(const ClipLibrary& library, std::span<const glm::mat4> bind_pose, const BodyRig& body_rig);

    const ClipLibrary& clips;
    const Character& character;
    const Skeleton& skeleton;
    std::span<const glm::mat4> bind;
    const BodyRig& humanoid;

    /// For each joint, the one that it moves with: its parent, or in a humanoid the part that it belongs to.
    std::vector<std::int32_t> carriers;
    /// Each joint's inverse bind matrix without its translation. It takes offsets from the joint, as
    /// `Physics` gives them, into the joint's space.
    std::vector<glm::mat4> joint_from_offset;
    std::vector<std::vector<glm::vec3>> vertices;  ///< Of each mesh.
    Bounds bounds;
    float size = 1.0F;  ///< The diagonal of `bounds`.

    /// What default lengths, which suit a human, are multiplied by. A power of two keeps them round.
    [[nodiscard]] float usual_scale() const;
    [[nodiscard]] glm::vec3 position(std::size_t joint) const { return position_of(bind[joint]); }
    [[nodiscard]] bool is_flat(std::size_t joint) const { return joint_from_offset[joint][3][3] == 0.0F; }
    [[nodiscard]] bool is_shown(std::size_t mesh) const {
        return character.properties[character.meshes[mesh].visibility].rest >= 0.5F;
    }
};

/// The joint with the largest weight on a vertex.
inline std::uint32_t main_joint(const Mesh& mesh, std::size_t vertex) {
    return mesh.skin.bindings[mesh.skin.of_vertex(vertex).front().binding].joint;
}

/// What does not count as the body, because it swings or hangs.
struct LooseParts {
    std::vector<bool> joints;
    std::vector<std::vector<bool>> vertices;  ///< For each mesh. It is empty for one that has no cloth.

    [[nodiscard]] bool has_vertex(std::size_t mesh, std::size_t vertex) const {
        return !vertices[mesh].empty() && vertices[mesh][vertex];
    }
};

/// For each joint, points spread over the skin that it moves most. Large triangles get many.
std::vector<std::vector<SurfaceSample>> sample_skin(const PhysicsRig& rig, const LooseParts& loose);

}  // namespace sinew
