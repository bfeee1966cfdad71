#include "engine/export/fbx/file_rig.h"

#include <algorithm>
#include <cmath>

#include <glm/gtc/type_ptr.hpp>

#include "engine/animation/model_to_local.h"

namespace sinew::fbx_export {
namespace {

/// Import has put "(object)" after a group that has a bone's name.
std::string name_in_file(const Skeleton& skeleton, std::size_t joint) {
    constexpr std::string_view kSuffix = " (object)";
    const std::string& name = skeleton.names[joint];
    if (skeleton.kinds[joint] != JointKind::Group || !name.ends_with(kSuffix)) {
        return name;
    }
    std::string bare = name.substr(0, name.size() - kSuffix.size());
    return std::ranges::count(skeleton.names, bare) > 0 ? bare : name;
}

}  // namespace

glm::mat3 FileSpace::axes() const {
    return glm::transpose(glm::mat3_cast(root_turn)) * (is_mirrored ? -1.0F : 1.0F);
}

glm::dmat4 FileSpace::between_nodes(const glm::dmat4& matrix) const {
    return {matrix[0], matrix[1], matrix[2], glm::dvec4(glm::dvec3(matrix[3]) / factor(), 1.0)};
}

glm::dmat4 FileSpace::to_world(const glm::dmat4& matrix) const {
    const glm::mat3 turn = glm::transpose(glm::mat3_cast(root_turn));
    return between_nodes(
        glm::dmat4(glm::dmat3(glm::round(turn[0]), glm::round(turn[1]), glm::round(turn[2]))) * matrix);
}

FileSpace space_of(const Character& character) {
    const FileSpace space{character.file_unit, character.file_axes.root_turn,
                          character.file_axes.is_mirrored};
    const glm::mat3 axes = space.axes();
    const auto is_axis = [&](int i) { return glm::distance(axes[i], glm::round(axes[i])) < 1e-4F; };
    return is_axis(0) && is_axis(1) ? space : FileSpace{character.file_unit};
}

FileRig::FileRig(const Scene& scene, const FileSpace& file_space)
    : space(file_space), tree(scene), is_visibility(kChannelsOfNode * tree.nodes.size()) {
    for (std::size_t member = 0; member < tree.members.size(); ++member) {
        add_member(member);
    }
    rest.resize(is_visibility.size());
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        std::copy_n(&nodes[node].axes.saved_degrees.x, 3, &rest[kChannelsOfNode * node + 3]);
    }
    rest = sample(scene, 0.0, rest);
}

void FileRig::add_member(std::size_t index) {
    const Actor& actor = *tree.members[index].actor;
    const Character& character = actor.character;
    const std::size_t first = nodes.size();
    // An attachment sits on its joint in the bind pose as it does in the saved pose.
    glm::mat4 placement(1.0F);
    if (index > 0) {
        const std::int32_t parent = tree.nodes[first].parent;
        placement = (parent == kNoJoint
                         ? placement
                         : nodes[parent].model_at_bind * glm::inverse(tree.model_from_node()[parent])) *
                    tree.model_from_node()[first] * glm::inverse(actor.bind_pose.front());
    }
    placements.push_back(std::isnormal(glm::determinant(placement)) ? placement : glm::mat4(1.0F));
    for (std::size_t joint = 0; joint < character.skeleton.size(); ++joint) {
        nodes.push_back({name_in_file(character.skeleton, joint), tree.nodes[first + joint].parent,
                         character.skeleton.inheritance[joint],
                         character.skeleton.kinds[joint] == JointKind::Bone, character.file_axes.of(joint),
                         placements.back() * actor.bind_pose[joint]});
    }
    first_properties_.push_back(is_visibility.size());
    for (const Property& property : character.properties) {
        is_visibility.push_back(property.kind == PropertyKind::Visibility);
    }
}

/// The angles that `channels` has are the guess for the new ones.
void FileRig::store(std::size_t node, Transform local, Channels& channels) const {
    const EulerAxes& axes = nodes[node].axes;
    const glm::dquat back =
        glm::conjugate(glm::dquat(nodes[node].parent == kNoJoint ? space.root_turn : kNoRotation));
    const glm::dquat turn = glm::conjugate(glm::dquat(axes.before)) * back * glm::dquat(local.rotation) *
                            glm::conjugate(glm::dquat(axes.after));
    double* own = &channels[kChannelsOfNode * node];
    for (const glm::dvec3& part : {glm::normalize(back) * glm::dvec3(local.translation) / space.factor(),
                                   to_euler_near(glm::normalize(turn), axes.order, glm::make_vec3(own + 3)),
                                   glm::dvec3(local.scale)}) {
        own = std::copy_n(&part.x, 3, own);
    }
}

Transform FileRig::local_of(std::size_t node, const Channels& channels) const {
    const EulerAxes& axes = nodes[node].axes;
    const glm::quat turn = nodes[node].parent == kNoJoint ? space.root_turn : kNoRotation;
    const double* own = &channels[kChannelsOfNode * node];
    return {turn * glm::vec3(glm::make_vec3(own) * space.factor()),
            turn * axes.before * glm::quat(from_euler(glm::make_vec3(own + 3), axes.order)) * axes.after,
            glm::make_vec3(own + 6)};
}

Channels FileRig::sample(const Scene& scene, double time, const Channels& near) {
    tree.go_to(scene, time);
    const float rounding = 5e-6F * scene.actor->clips.body().size;
    Channels channels = near;
    std::vector<ScaleParts> placed(nodes.size());
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        const ScaleParts parent = nodes[node].parent == kNoJoint ? ScaleParts() : placed[nodes[node].parent];
        const ScaleInheritance mode = nodes[node].inheritance;
        // The joint's own transform is nearly always right, and unlike a decomposed one it is free of
        // rounding.
        Transform local = tree.own_locals()[node];
        placed[node] = place_below(parent, mode, local);
        if (tree.gap(node, placed[node].matrix()) > rounding) {
            const Transform found = local_below(parent, mode, tree.model_from_node()[node], local.scale);
            if (std::isfinite(glm::length(found.translation) + glm::length(found.rotation) +
                              glm::length(found.scale))) {
                local = found;
                placed[node] = place_below(parent, mode, local);
            }
        }
        store(node, local, channels);
    }
    for (std::size_t member = 0; member < tree.members.size(); ++member) {
        for (std::size_t channel = first_properties_[member]; const float value : tree.properties(member)) {
            channels[channel] = is_visibility[channel] ? glm::step(0.5F, value) : 100.0 * value;
            ++channel;
        }
    }
    return channels;
}

float FileRig::distance_from(const Channels& channels) const {
    std::vector<ScaleParts> placed(nodes.size());
    float furthest = 0.0F;
    for (std::size_t node = 0; node < nodes.size(); ++node) {
        placed[node] = place_below(nodes[node].parent == kNoJoint ? ScaleParts() : placed[nodes[node].parent],
                                   nodes[node].inheritance, local_of(node, channels));
        furthest = std::max(furthest, tree.gap(node, placed[node].matrix()));
    }
    return furthest;
}

}  // namespace sinew::fbx_export
