#include <unordered_set>

#include <fmt/core.h>

#include "engine/check/diff/comparison.h"

namespace sinew::diffing {
namespace {

/// Exporters differ on the groups that they add, and on what they call a bone. So a node counts if either
/// file calls it one.
std::vector<std::string> counted_names(const Skeleton& skeleton, const Skeleton& other) {
    const auto bones_of = [](const Skeleton& one) {
        std::unordered_set<std::string_view> bones;
        for (std::size_t joint = 0; joint < one.size(); ++joint) {
            bones.insert(one.kinds[joint] == JointKind::Bone ? std::string_view(one.names[joint]) : "");
        }
        return bones;
    };
    const auto own_bones = bones_of(skeleton);
    const auto other_bones = bones_of(other);
    std::vector<std::string> names = skeleton.names;
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        if (skeleton.kinds[joint] != JointKind::Bone &&
            (own_bones.contains(names[joint]) || !other_bones.contains(names[joint]))) {
            names[joint].clear();
        }
    }
    return names;
}

std::optional<std::size_t> counted_parent(const Skeleton& skeleton, const std::vector<std::string>& names,
                                          std::size_t joint) {
    std::int32_t parent = skeleton.parents[joint];
    while (parent != kNoJoint && names[parent].empty()) {
        parent = skeleton.parents[parent];
    }
    return parent == kNoJoint ? std::nullopt : std::optional<std::size_t>(parent);
}

/// A file without a skin has no bind pose, and was saved at any frame. Only its bones' lengths are the rig's.
/// Not a number for a joint that its clips slide.
std::vector<float> bone_lengths(const Version& version) {
    const std::vector<std::int32_t>& parents = version.character.skeleton.parents;
    std::vector<float> lengths(parents.size(), NAN);
    for (std::size_t joint = 0; joint < parents.size(); ++joint) {
        if (parents[joint] != kNoJoint) {
            lengths[joint] = glm::distance(version.bound.joint_position(joint),
                                           version.bound.joint_position(parents[joint]));
        }
    }
    for (const Clip& clip : version.character.clips) {
        for (const Track<glm::vec3>& track : clip.translations) {
            const bool slides = std::ranges::any_of(track.values, [&](const glm::vec3& value) {
                return glm::distance(value, track.values.front()) > 1e-3F * glm::length(value);
            });
            lengths[track.target] = slides ? NAN : lengths[track.target];
        }
    }
    return lengths;
}

}  // namespace

void compare_joints(Comparison& comparison) {
    const Skeleton& before = comparison.before.character.skeleton;
    const Skeleton& after = comparison.after.character.skeleton;
    Lists lists{"joint", counted_names(before, after), counted_names(after, before)};
    const auto distance = [&](std::size_t old_joint, std::size_t new_joint) {
        return glm::distance(comparison.before.bound.joint_position(old_joint),
                             comparison.after.bound.joint_position(new_joint));
    };
    const auto keeps_parent = [&](std::size_t old_joint, std::size_t new_joint, const Matches& matches) {
        const auto parent = counted_parent(before, lists.old_names, old_joint);
        return (parent ? matches[*parent] : std::nullopt) ==
               counted_parent(after, lists.new_names, new_joint);
    };
    lists.is_same = [&](std::size_t old_joint, std::size_t new_joint, const Matches& matches) {
        return without_namespace(before.names[old_joint]) == without_namespace(after.names[new_joint]) ||
               (distance(old_joint, new_joint) <= comparison.tolerance &&
                keeps_parent(old_joint, new_joint, matches));
    };
    lists.place_of = [](std::size_t joint) { return Place{joint}; };
    lists.fingerprint = [](const Version& version, std::size_t joint) {
        return fingerprint_of(version.bound.joint_position(joint));
    };
    comparison.joints = match(lists, comparison);
    const bool has_no_skin = comparison.after.character.meshes.empty();
    const std::vector<float> old_lengths =
        has_no_skin ? bone_lengths(comparison.before) : std::vector<float>();
    const std::vector<float> new_lengths =
        has_no_skin ? bone_lengths(comparison.after) : std::vector<float>();
    for (std::size_t old_joint = 0; old_joint < before.size(); ++old_joint) {
        const std::optional<std::size_t> joint = comparison.joints[old_joint];
        if (!joint) {
            continue;
        }
        const std::string& name = after.names[*joint];
        if (has_no_skin) {
            const float grown = new_lengths[*joint] - old_lengths[old_joint];
            if (std::abs(grown) > comparison.tolerance) {
                comparison.add_change(
                    "joint", name,
                    fmt::format("Joint '{}' is {:.1f} mm {} its parent.", name, 1000 * std::abs(grown),
                                grown > 0 ? "further from" : "nearer to"),
                    std::abs(grown), {*joint});
            }
        } else if (const float moved = distance(old_joint, *joint); moved > comparison.tolerance) {
            comparison.add_change(
                "joint", name,
                fmt::format("Joint '{}' moved {:.1f} mm in the bind pose.", name, 1000 * moved), moved,
                {*joint});
        }
        if (const auto parent = counted_parent(after, lists.new_names, *joint);
            !keeps_parent(old_joint, *joint, comparison.joints)) {
            comparison.add_change("joint", name,
                                  fmt::format("Joint '{}' now hangs from {}.", name,
                                              parent ? "'" + after.names[*parent] + "'" : "nothing"),
                                  0.0F, {*joint});
        }
    }
}

}  // namespace sinew::diffing
