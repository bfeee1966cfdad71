#include "engine/retarget/rig_shape.h"

#include <algorithm>

#include "engine/animation/model_pose.h"
#include "engine/ik/rig_pose.h"
#include "engine/math/bounds.h"

namespace sinew {

JointPath parents_first(const std::vector<std::int32_t>& parents) {
    JointPath order;
    std::vector<bool> is_listed(parents.size());
    for (std::int32_t joint = 0; joint < std::ssize(parents); ++joint) {
        const std::ptrdiff_t listed = std::ssize(order);
        for (std::int32_t above = joint; above != kNoJoint && !is_listed[above]; above = parents[above]) {
            is_listed[above] = true;
            order.push_back(above);
        }
        std::reverse(order.begin() + listed, order.end());
    }
    return order;
}

RigShape::RigShape(const Character& character)
    : skeleton(character.skeleton),
      bind(bind_pose(character)),
      is_skinned(skeleton.size()),
      parents(skeleton.parents) {
    const bool has_bones = std::ranges::count(skeleton.kinds, JointKind::Bone) > 0;
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        const glm::vec3 position = position_of(bind[joint]);
        home.push_back(std::isfinite(glm::length(position)) ? position : glm::vec3(0.0F));
        names.emplace_back(skeleton.names[joint]);
        is_bone.push_back(!has_bones || skeleton.kinds[joint] == JointKind::Bone);
    }
    for (const Mesh& mesh : character.meshes) {
        for (const SkinBinding& binding : mesh.skin.bindings) {
            is_skinned[binding.joint] =
                is_skinned[binding.joint] || mesh.skin.authored != AuthoredSkinning::Rigid;
        }
    }
    link();
}

RigShape RigShape::rearranged(std::vector<std::int32_t> new_parents, std::vector<bool> bones) const {
    RigShape shape = *this;
    shape.parents = std::move(new_parents);
    shape.is_bone = std::move(bones);
    shape.link();
    return shape;
}

void RigShape::link() {
    order = parents_first(parents);
    depths.assign(parents.size(), 0);
    Bounds bounds;
    for (const std::int32_t joint : order) {
        depths[joint] = parent(joint) == kNoJoint ? 0 : depths[parent(joint)] + 1;
        if (is_bone[joint]) {
            bounds.add(home[joint]);
        }
    }
    size = std::isnormal(bounds.diagonal()) ? bounds.diagonal() : 1.0F;
    children.assign(parents.size(), {});
    reach.assign(parents.size(), 0.0F);
    for (const std::int32_t joint : JointPath(order.rbegin(), order.rend())) {
        const auto reach_through = [&](std::int32_t child) { return distance(joint, child) + reach[child]; };
        std::ranges::reverse(children[joint]);
        std::ranges::stable_sort(children[joint], std::greater(), reach_through);
        reach[joint] = children[joint].empty() ? 0.0F : reach_through(children[joint].front());
        if (parent(joint) != kNoJoint && (is_bone[joint] || !children[joint].empty())) {
            children[parent(joint)].push_back(joint);
        }
    }
}

bool RigShape::is_below(std::int32_t joint, std::int32_t top) const {
    return top != kNoJoint && joint != top && fork_of(joint, top) == top;
}

bool RigShape::is_named(std::int32_t joint, std::initializer_list<std::string_view> endings) const {
    return joint != kNoJoint && std::ranges::any_of(endings, [&](std::string_view ending) {
               return names[joint].part.ends_with(ending);
           });
}

std::int32_t RigShape::fork_of(std::int32_t a, std::int32_t b) const {
    while (a != b && a != kNoJoint && b != kNoJoint) {
        std::int32_t& lower = depths[a] > depths[b] ? a : b;
        lower = parent(lower);
    }
    return a == b ? a : kNoJoint;
}

JointPath RigShape::path(std::int32_t top, std::int32_t joint) const {
    JointPath joints;
    for (const bool is_linked = is_below(joint, top); is_linked && joint != top; joint = parent(joint)) {
        joints.push_back(joint);
    }
    std::ranges::reverse(joints);
    return joints;
}

JointPath RigShape::longest_path(std::int32_t top) const {
    JointPath joints = {top};
    while (!children[joints.back()].empty()) {
        joints.push_back(children[joints.back()].front());
    }
    return joints;
}

}  // namespace sinew
