#include "engine/animation/model_pose.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "engine/animation/simd_kernels.h"

namespace sinew {
namespace {

/// Keeps each joint's scale apart from its frame, so no scale is ever divided out, and zero is as good as
/// any.
void inherit_down(const Skeleton& skeleton, const Pose& local_pose, ModelPose& model_pose) {
    model_pose.scale_parts.resize(skeleton.size());
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        const Transform local = local_pose.transform(joint);
        const std::int32_t parent = skeleton.parents[joint];
        const ScaleInheritance mode = skeleton.inheritance[joint];
        ModelPose::ScaleParts& own = model_pose.scale_parts[joint];
        if (parent == kNoJoint || mode == ScaleInheritance::Full) {
            const glm::mat4 rigid = to_matrix({local.translation, local.rotation});
            own.unscaled = parent == kNoJoint ? rigid : model_pose.model_from_joint[parent] * rigid;
            own.inherited = glm::vec3(1.0F);
        } else {
            const ModelPose::ScaleParts& above = model_pose.scale_parts[parent];
            own.unscaled = above.unscaled * to_matrix({local.translation * above.scale, local.rotation});
            own.inherited = mode == ScaleInheritance::PerAxis ? above.scale : above.inherited;
        }
        own.scale = own.inherited * local.scale;
        const glm::mat4& frame = own.unscaled;
        model_pose.model_from_joint[joint] = {frame[0] * own.scale.x, frame[1] * own.scale.y,
                                              frame[2] * own.scale.z, frame[3]};
    }
}

/// Each is compared with its neighbour, since the C library does that many at a time.
bool all_inherit_fully(std::span<const ScaleInheritance> modes) {
    return modes.empty() || (modes[0] == ScaleInheritance::Full &&
                             std::memcmp(modes.data(), modes.data() + 1, modes.size() - 1) == 0);
}

}  // namespace

void local_to_model(const Skeleton& skeleton, const Pose& local_pose, ModelPose& model_pose) {
    model_pose.model_from_joint.resize(skeleton.size());
    if (all_inherit_fully(skeleton.inheritance)) {
        multiply_down(skeleton.parents, local_pose, model_pose.model_from_joint.data());
    } else {
        inherit_down(skeleton, local_pose, model_pose);
    }
}

std::vector<glm::mat4> bind_pose(const Character& character) {
    const Skeleton& skeleton = character.skeleton;
    std::vector<glm::mat4> model_from_joint(skeleton.size());
    std::vector<std::size_t> deciding_vertices(skeleton.size());
    for (const Mesh& mesh : character.meshes) {
        for (const SkinBinding& binding : mesh.skin.bindings) {
            if (mesh.skin.authored != AuthoredSkinning::Rigid &&
                mesh.positions.size() > deciding_vertices[binding.joint] &&
                std::isnormal(glm::determinant(binding.joint_from_mesh))) {
                deciding_vertices[binding.joint] = mesh.positions.size();
                model_from_joint[binding.joint] =
                    mesh.skin.model_from_mesh_at_bind * glm::inverse(binding.joint_from_mesh);
            }
        }
    }
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        if (deciding_vertices[joint] == 0) {
            const std::int32_t parent = skeleton.parents[joint];
            model_from_joint[joint] = (parent == kNoJoint ? glm::mat4(1.0F) : model_from_joint[parent]) *
                                      to_matrix(skeleton.rest[joint]);
        }
    }
    return model_from_joint;
}

}  // namespace sinew
