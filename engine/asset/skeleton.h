#pragma once

#include <cstdint>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

#include "engine/math/transform.h"

namespace sinew {

constexpr std::int32_t kNoJoint = -1;

/// What a joint takes over from the scale of its parent. Its position always moves with that scale.
enum class ScaleInheritance : std::uint8_t {
    Full,         ///< The plain matrix product, in which a turned child is sheared. FBX calls it RSrs.
    PerAxis,      ///< The parent's scale applies along the child's own axes, so nothing shears. RrSs.
    Compensated,  ///< The parent's own scale is left out: Maya's segment scale compensation. Rrs.
};

enum class JointKind : std::uint8_t {
    Bone,   ///< A joint of the artist's rig.
    Group,  ///< Any other node that moves things: an armature object, a locator, the holder of a mesh.
};

struct Joint {
    std::string name;
    std::int32_t parent = kNoJoint;
    Transform rest;
    ScaleInheritance inheritance = ScaleInheritance::Full;
    JointKind kind = JointKind::Bone;
};

/// Flat arrays of one length. A parent comes before its children, and there may be several roots.
struct Skeleton {
    std::vector<std::string> names;     ///< The file's own, namespace included.
    std::vector<std::int32_t> parents;  ///< `kNoJoint` for a root.
    std::vector<Transform> rest;        ///< Relative to the parent, as the file was saved. Not the bind pose.
    std::vector<ScaleInheritance> inheritance;
    std::vector<JointKind> kinds;

    [[nodiscard]] std::size_t size() const { return names.size(); }

    /// Appends a joint whose parent is already there, and returns its index.
    std::uint32_t add(Joint joint);
};

/// "Hips" for "mixamorig:Hips" and for "rig|Hips".
std::string_view without_namespace(std::string_view name);

/// The first joint with exactly this name, or else the first whose name differs only in its namespace.
std::optional<std::uint32_t> find_joint(const Skeleton& skeleton, std::string_view name);

struct TreeRow {
    std::uint32_t joint = 0;
    std::uint32_t depth = 0;
};

/// The joints in depth-first order, as an outliner lists them.
std::vector<TreeRow> tree_order(const Skeleton& skeleton);

/// Model-space matrices of the rest pose as plain matrix products. For estimates made while importing:
/// `local_to_model` is the one that honours `ScaleInheritance`.
std::vector<glm::mat4> plain_rest_matrices(const Skeleton& skeleton);

/// Whether `joint` is `top` or one of its descendants.
bool hangs_from(const Skeleton& skeleton, std::int32_t joint, std::uint32_t top);

}  // namespace sinew
