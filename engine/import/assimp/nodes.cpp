#include "engine/import/assimp/nodes.h"

#include <algorithm>

namespace sinew {

Transform rest_from_matrix(const glm::mat4& matrix, const std::string& name, Character& character) {
    const Transform rest = to_transform(matrix);
    const glm::mat4 rebuilt = to_matrix(rest);
    float miss = 0.0F;
    for (int axis = 0; axis < 3; ++axis) {
        miss = std::max(miss, glm::distance(rebuilt[axis], matrix[axis]));
    }
    if (miss > 1e-3F * glm::length(rest.scale)) {
        character.warn("sheared-node", "Node '" + name +
                                           "' has shear of its own, which was left out. Freeze its "
                                           "transform and export again.");
    }
    return rest;
}

void place_bind_pose(std::span<const glm::mat4> model_from_joint, Skin& skin) {
    const SkinBinding top = std::ranges::min(skin.bindings, {}, &SkinBinding::joint);
    skin.model_from_mesh_at_bind = model_from_joint[top.joint] * top.joint_from_mesh;
}

void mark_bones(std::span<const std::uint32_t> skin_joints, Character& character) {
    Skeleton& skeleton = character.skeleton;
    std::vector<bool> holds_mesh(skeleton.size());
    for (const Mesh& mesh : character.meshes) {
        holds_mesh[mesh.joint] = true;
    }
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        skeleton.kinds[joint] = character.meshes.empty() ? JointKind::Bone : JointKind::Group;
    }
    for (const std::uint32_t joint : skin_joints) {
        skeleton.kinds[joint] = JointKind::Bone;
    }
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        const std::int32_t parent = skeleton.parents[joint];
        if (parent != kNoJoint && skeleton.kinds[parent] == JointKind::Bone && !holds_mesh[joint]) {
            skeleton.kinds[joint] = JointKind::Bone;
        }
    }
}

}  // namespace sinew
