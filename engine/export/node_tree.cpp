#include "engine/export/node_tree.h"

#include <algorithm>

#include "engine/animation/model_to_local.h"

namespace sinew {

NodeTree::NodeTree(const Scene& scene) : tolerance_(5e-5F * scene.actor->clips.body().size) {
    go_to(scene, 0.0);
    add_member(scene, frame_, kNoJoint);
}

void NodeTree::add_member(const Scene& scene, const Frame& frame, std::int32_t parent) {
    const Actor& actor = *scene.actor;
    const Skeleton& skeleton = actor.character.skeleton;
    const auto first = static_cast<std::int32_t>(nodes.size());
    members.push_back(
        {scene.actor, static_cast<std::uint32_t>(first), scene.skinning, scene.flipped_normals});
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        const glm::mat4& bind = actor.bind_pose[joint];
        const float scale = std::max({glm::length(bind[0]), glm::length(bind[1]), glm::length(bind[2])});
        const glm::vec3 near(std::isnormal(scale) ? 0.02F * actor.clips.body().size / scale : 0.0F);
        const std::int32_t own = skeleton.parents[joint];
        nodes.push_back({skeleton.names[joint], own == kNoJoint ? parent : first + own, {-near, near}});
    }
    for (std::size_t i = 0; i < actor.character.meshes.size(); ++i) {
        const Mesh& mesh = actor.character.meshes[i];
        pieces.push_back({&mesh, members.size() - 1});
        for (std::size_t binding = 0; binding < mesh.skin.bindings.size(); ++binding) {
            const auto& [joint, joint_from_mesh] = mesh.skin.bindings[binding];
            nodes[first + joint].reach.add(
                transform_bounds(joint_from_mesh, actor.binding_bounds[i][binding]));
        }
    }
    for (std::size_t i = 0; i < frame.attached.size(); ++i) {
        if (const Frame& child = frame.attached[i]; child.attached_scene != nullptr) {
            const Socket* socket =
                child.peer ? nullptr : find_named(scene.rigging.sockets, scene.rigging.attachments[i].socket);
            const auto joint = socket != nullptr ? find_joint(skeleton, socket->joint) : std::nullopt;
            add_member(*child.attached_scene, child,
                       joint ? first + static_cast<std::int32_t>(*joint) : parent);
        }
    }
}

void NodeTree::go_to(const Scene& scene, double time) {
    evaluate(scene, time, frame_);
    model_from_node_.clear();
    own_locals_.clear();
    mesh_poses_.clear();
    properties_.clear();
    const auto gather = [this](const Scene&, const Frame& frame) {
        for (std::size_t joint = 0; joint < frame.local_pose.joint_count(); ++joint) {
            model_from_node_.push_back(frame.model_pose.model_from_joint[joint]);
            own_locals_.push_back(frame.local_pose.transform(joint));
        }
        for (const MeshPose& mesh : frame.meshes) {
            mesh_poses_.push_back(&mesh);
        }
        properties_.push_back(frame.local_pose.properties());
    };
    gather(scene, frame_);
    for_each_attached(frame_, gather);
}

float NodeTree::gap(std::size_t node, const glm::mat4& matrix) const {
    const glm::mat4 difference = matrix - model_from_node_[node];
    const Bounds& reach = nodes[node].reach;
    const glm::vec3 half = 0.5F * reach.size();
    const float furthest = glm::length(
        glm::abs(transform_point(difference, reach.centre())) + glm::abs(glm::vec3(difference[0])) * half.x +
        glm::abs(glm::vec3(difference[1])) * half.y + glm::abs(glm::vec3(difference[2])) * half.z);
    // Far from the origin, floats are too coarse to tell.
    const float rounding = 1e-6F * glm::length(position_of(matrix));
    return std::isfinite(furthest) ? std::max(furthest - rounding, 0.0F) : HUGE_VALF;
}

Transform NodeTree::nearest_local(std::size_t node, std::int32_t parent) const {
    const Transform local =
        to_transform_like(glm::inverse(space_of(parent)) * model_from_node_[node], own_locals_[node].scale);
    const bool is_finite = std::isfinite(glm::length(local.translation) + glm::length(local.rotation) +
                                         glm::length(local.scale));
    return is_finite ? local : own_locals_[node];
}

std::optional<Transform> NodeTree::local_under(std::size_t node, std::int32_t parent) const {
    // The joint's own transform is nearly always right, and unlike a decomposed one it is free of rounding.
    if (gap(node, space_of(parent) * to_matrix(own_locals_[node])) <= 0.1F * tolerance_) {
        return own_locals_[node];
    }
    const Transform local = nearest_local(node, parent);
    return gap(node, space_of(parent) * to_matrix(local)) <= tolerance_ ? std::optional(local) : std::nullopt;
}

bool NodeTree::adapt() {
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        (mesh_poses_[i]->is_visible ? pieces[i].is_ever_shown : pieces[i].is_ever_hidden) = true;
    }
    bool has_changed = false;
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        for (std::int32_t parent = nodes[node].parent;; parent = nodes[parent].parent) {
            if (local_under(node, parent)) {
                has_changed = std::exchange(nodes[node].parent, parent) != parent || has_changed;
                break;
            }
            if (parent == kNoJoint) {
                break;
            }
        }
    }
    return has_changed;
}

TreePose NodeTree::pose() const {
    TreePose pose;
    pose.locals.reserve(nodes.size());
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        const std::optional<Transform> local = local_under(node, nodes[node].parent);
        pose.locals.push_back(local ? *local : nearest_local(node, nodes[node].parent));
        pose.locals.back().rotation = glm::normalize(pose.locals.back().rotation);
    }
    for (std::size_t i = 0; i < pieces.size(); ++i) {
        std::vector<float>& weights = pose.weights.emplace_back();
        std::vector<std::size_t> firsts;
        for (const Morph& morph : pieces[i].mesh->morphs) {
            firsts.push_back(weights.size());
            weights.resize(weights.size() + morph.targets.size());
        }
        for (const ActiveTarget& active : mesh_poses_[i]->targets) {
            weights[firsts[active.morph] + active.target] = active.weight;
        }
    }
    return pose;
}

float NodeTree::distance_from(const TreePose& pose) const {
    std::vector<glm::mat4> model(nodes.size());
    float furthest = 0.0F;
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        const std::int32_t parent = nodes[node].parent;
        model[node] = (parent == kNoJoint ? glm::mat4(1.0F) : model[parent]) * to_matrix(pose.locals[node]);
        furthest = std::max(furthest, gap(node, model[node]));
    }
    return furthest;
}

}  // namespace sinew
