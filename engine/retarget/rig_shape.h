#pragma once

#include "engine/asset/character.h"
#include "engine/ik/joint_name.h"

namespace sinew {

using JointPath = std::vector<std::int32_t>;

/// All the joints of a tree in topological order: each after its parent, and otherwise in their own order.
JointPath parents_first(const std::vector<std::int32_t>& parents);

/// A skeleton as a tree of bones in its bind pose, for the search for its body parts. The character must
/// outlive it.
struct RigShape {
    explicit RigShape(const Character& character);

    /// The same joints under other parents, where only the joints of `bones` count as bones.
    [[nodiscard]] RigShape rearranged(std::vector<std::int32_t> new_parents, std::vector<bool> bones) const;

    [[nodiscard]] std::int32_t parent(std::int32_t joint) const { return parents[joint]; }
    [[nodiscard]] float distance(std::int32_t a, std::int32_t b) const {
        return glm::distance(home[a], home[b]);
    }
    [[nodiscard]] bool is_below(std::int32_t joint, std::int32_t top) const;
    /// Whether its name, without side and numbers, ends in one of these.
    [[nodiscard]] bool is_named(std::int32_t joint, std::initializer_list<std::string_view> endings) const;

    /// The lowest common ancestor of two joints, which may be one of them, or `kNoJoint`.
    [[nodiscard]] std::int32_t fork_of(std::int32_t a, std::int32_t b) const;
    /// The joints from below `top` down to `joint`. Empty unless `joint` descends from `top`.
    [[nodiscard]] JointPath path(std::int32_t top, std::int32_t joint) const;
    /// From `top` to the end of the longest chain under it.
    [[nodiscard]] JointPath longest_path(std::int32_t top) const;

    const Skeleton& skeleton;
    std::vector<glm::mat4> bind;
    std::vector<glm::vec3> home;
    std::vector<JointName> names;
    std::vector<JointPath>
        children;              ///< Bones, and groups that hold bones. The furthest reaching come first.
    std::vector<float> reach;  ///< The length of the longest chain below each joint.
    std::vector<bool> is_bone;
    std::vector<bool> is_skinned;
    float size = 1.0F;                  ///< The diagonal of the box around the bones.
    std::vector<std::int32_t> parents;  ///< The skeleton's, unless rearranged. One may follow its child.
    JointPath order;                    ///< Parents first.
    std::vector<std::int32_t> depths;

private:
    void link();
};

}  // namespace sinew
