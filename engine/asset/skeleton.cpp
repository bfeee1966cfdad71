#include "engine/asset/skeleton.h"

#include <algorithm>

namespace sinew {

std::uint32_t Skeleton::add(Joint joint) {
    names.push_back(std::move(joint.name));
    parents.push_back(joint.parent);
    rest.push_back(joint.rest);
    inheritance.push_back(joint.inheritance);
    kinds.push_back(joint.kind);
    return static_cast<std::uint32_t>(size() - 1);
}

std::string_view without_namespace(std::string_view name) {
    const std::size_t separator = name.find_last_of(":|");
    return separator == std::string_view::npos ? name : name.substr(separator + 1);
}

std::optional<std::uint32_t> find_joint(const Skeleton& skeleton, std::string_view name) {
    auto found = std::ranges::find(skeleton.names, name);
    if (found == skeleton.names.end()) {
        found = std::ranges::find(skeleton.names, without_namespace(name), without_namespace);
    }
    if (found == skeleton.names.end()) {
        return std::nullopt;
    }
    return static_cast<std::uint32_t>(found - skeleton.names.begin());
}

std::vector<TreeRow> tree_order(const Skeleton& skeleton) {
    std::vector<std::uint32_t> subtree_size(skeleton.size(), 1);
    for (std::size_t joint = skeleton.size(); joint-- > 0;) {
        if (skeleton.parents[joint] != kNoJoint) {
            subtree_size[skeleton.parents[joint]] += subtree_size[joint];
        }
    }
    // Each joint takes the next free row below its parent, and reserves the rows of its own subtree.
    std::vector<TreeRow> rows(skeleton.size());
    std::vector<std::uint32_t> next_row(skeleton.size());
    std::vector<std::uint32_t> depths(skeleton.size());
    std::uint32_t next_root_row = 0;
    for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
        const std::int32_t parent = skeleton.parents[joint];
        std::uint32_t& row = parent == kNoJoint ? next_root_row : next_row[parent];
        depths[joint] = parent == kNoJoint ? 0 : depths[parent] + 1;
        rows[row] = {joint, depths[joint]};
        next_row[joint] = row + 1;
        row += subtree_size[joint];
    }
    return rows;
}

std::vector<glm::mat4> plain_rest_matrices(const Skeleton& skeleton) {
    std::vector<glm::mat4> model_from_joint(skeleton.size());
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        const std::int32_t parent = skeleton.parents[joint];
        const glm::mat4 local = to_matrix(skeleton.rest[joint]);
        model_from_joint[joint] = parent == kNoJoint ? local : model_from_joint[parent] * local;
    }
    return model_from_joint;
}

bool hangs_from(const Skeleton& skeleton, std::int32_t joint, std::uint32_t top) {
    while (joint > static_cast<std::int32_t>(top)) {
        joint = skeleton.parents[joint];
    }
    return joint == static_cast<std::int32_t>(top);
}

}  // namespace sinew
