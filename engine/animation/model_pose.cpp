#include "engine/animation/model_pose.h"

#include <algorithm>
#include <cmath>
#include <cstring>

#include "engine/animation/simd_kernels.h"

namespace sinew {
namespace {

void inherit_down(const Skeleton& skeleton, const Pose& local_pose, ModelPose& model_pose) {
    model_pose.scale_parts.resize(skeleton.size());
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        const std::int32_t parent = skeleton.parents[joint];
        model_pose.scale_parts[joint] =
            place_below(parent == kNoJoint ? ScaleParts() : model_pose.scale_parts[parent],
                        skeleton.inheritance[joint], local_pose.transform(joint));
        model_pose.model_from_joint[joint] = model_pose.scale_parts[joint].matrix();
    }
}

/// A joint must wait for its parent's product, which takes several times as long as starting one does. So the
/// joints go level by level, and the processor works on all limbs and fingers at once.
std::vector<JointLink> link_by_depth(std::span<const std::int32_t> parents) {
    std::vector<JointLink> links;
    std::vector<std::uint32_t> depths(parents.size());
    for (std::uint32_t joint = 0; joint < parents.size(); ++joint) {
        if (parents[joint] != kNoJoint) {
            links.push_back({joint, static_cast<std::uint32_t>(parents[joint])});
            depths[joint] = depths[parents[joint]] + 1;
        }
    }
    std::ranges::stable_sort(links, {}, [&](const JointLink& link) { return depths[link.joint]; });
    return links;
}

void prepare(const Skeleton& skeleton, ModelPose& model_pose) {
    model_pose.owner.reset();
    model_pose.parents = skeleton.parents;
    model_pose.modes = skeleton.inheritance;
    model_pose.links = link_by_depth(skeleton.parents);
    model_pose.walk = HierarchyWalk(model_pose.links, skeleton.size());
    model_pose.scale_parts.reserve(skeleton.size());
    model_pose.withheld.clear();
    for (const JointLink& link : model_pose.links) {
        if (skeleton.inheritance[link.joint] != ScaleInheritance::Full) {
            model_pose.withheld.push_back(link.parent);
        }
    }
}

bool same_bytes(const auto& first, const auto& second) {
    return first.size() == second.size() &&
           (first.empty() || std::memcmp(first.data(), second.data(), std::span(first).size_bytes()) == 0);
}

}  // namespace

HierarchyWalk::HierarchyWalk(std::span<const JointLink> links, std::size_t joint_count)
    : root_count(joint_count - links.size()), local_rows((joint_count + 7) / 8 * 96) {
    std::vector<bool> has_parent(joint_count);
    for (const JointLink& link : links) {
        has_parent[link.joint] = true;
    }
    steps.reserve(joint_count);
    for (std::uint32_t joint = 0; joint < joint_count; ++joint) {
        if (!has_parent[joint]) {
            steps.push_back({16 * joint, 16 * joint, rows_of(joint)});
        }
    }
    for (const JointLink& link : links) {
        steps.push_back({16 * link.joint, 16 * link.parent, rows_of(link.joint)});
    }
}

void multiply_down(std::span<const JointLink> links, const Pose& local_pose, glm::mat4* model_from_joint) {
    HierarchyWalk walk(links, local_pose.joint_count());
    multiply_down(walk, local_pose, model_from_joint);
}

ScaleParts place_below(const ScaleParts& parent, ScaleInheritance mode, const Transform& local) {
    if (mode == ScaleInheritance::Full) {
        return {parent.matrix() * to_matrix({local.translation, local.rotation}), glm::vec3(1.0F),
                local.scale};
    }
    const glm::vec3 inherited = mode == ScaleInheritance::PerAxis ? parent.scale : parent.inherited;
    return {parent.unscaled * to_matrix({local.translation * parent.scale, local.rotation}), inherited,
            inherited * local.scale};
}

// Maya flags nearly every joint as compensated, and scales few.
bool inherits_plainly(const ModelPose& model_pose, const Pose& local_pose) {
    constexpr float kRounding = 1e-6F;
    const float* x = local_pose.row(Pose::kScale).data();
    const float* y = x + local_pose.stride();
    const float* z = y + local_pose.stride();
    return std::ranges::none_of(model_pose.withheld, [=](std::uint32_t joint) {
        return std::abs(x[joint] - 1) + std::abs(y[joint] - 1) + std::abs(z[joint] - 1) > kRounding;
    });
}

void local_to_model(const Skeleton& skeleton, const Pose& local_pose, ModelPose& model_pose) {
    if (!same_bytes(model_pose.parents, skeleton.parents) ||
        !same_bytes(model_pose.modes, skeleton.inheritance)) {
        prepare(skeleton, model_pose);
    }
    local_to_model_again(skeleton, local_pose, model_pose);
}

void local_to_model_again(const Skeleton& skeleton, const Pose& local_pose, ModelPose& model_pose) {
    model_pose.model_from_joint.resize(skeleton.size());
    if (!inherits_plainly(model_pose, local_pose)) {
        inherit_down(skeleton, local_pose, model_pose);
    } else {
        multiply_down(model_pose.walk, local_pose, model_pose.model_from_joint.data());
    }
}

std::vector<glm::mat4> saved_pose(const Character& character) {
    ModelPose saved;
    local_to_model(character.skeleton, Pose(character), saved);
    return {saved.model_from_joint.begin(), saved.model_from_joint.end()};
}

glm::mat4 at_rest_on_parent(const Skeleton& skeleton, std::span<const glm::mat4> saved,
                            std::span<const glm::mat4> model, std::size_t joint) {
    const std::int32_t parent = skeleton.parents[joint];
    if (parent == kNoJoint) {
        return saved[joint];
    }
    const bool is_plain = skeleton.inheritance[joint] == ScaleInheritance::Full ||
                          !std::isnormal(glm::determinant(saved[parent]));
    return model[parent] *
           (is_plain ? to_matrix(skeleton.rest[joint]) : glm::inverse(saved[parent]) * saved[joint]);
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
    const std::vector<glm::mat4> saved = saved_pose(character);
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        if (deciding_vertices[joint] == 0) {
            model_from_joint[joint] = at_rest_on_parent(skeleton, saved, model_from_joint, joint);
        }
    }
    return model_from_joint;
}

}  // namespace sinew
