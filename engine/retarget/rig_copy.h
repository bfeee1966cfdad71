#pragma once

#include "engine/asset/character.h"

namespace sinew {

/// The same rig under other names, with other joint axes, or under other nodes.
struct RigCopy {
    std::vector<std::int32_t> sources;          ///< For each joint of the target, or `kNoJoint`.
    std::vector<glm::mat4> source_from_target;  ///< Between the two joints' spaces.

    /// How many joints have their axes turned by more than a degree or so.
    [[nodiscard]] std::size_t count_rerolled() const;
};

/// Pairs the joints by where they stand, in the saved pose or else the bind pose. Nothing unless nearly all
/// of the target's bones find their twin.
std::optional<RigCopy> find_rig_copy(const Character& source, const Character& target);

/// Replaces the joint tracks of `onto`. Translation and scale come across too. Throws `Failure` if the clip
/// is too long.
void copy_clip(const Character& source, const Clip& clip, const RigCopy& copy, const Character& target,
               Clip& onto);

}  // namespace sinew
