#pragma once

#include "engine/retarget/body_rig.h"

namespace sinew {

/// Swaps left and right in a character's clips. The character must outlive it.
class Mirror {
public:
    /// `rig` need not be complete: any rig that was bound in a symmetric pose will do.
    Mirror(const Character& character, const BodyRig& rig);

    /// Whether any two joints are a left and right pair.
    [[nodiscard]] bool has_sides() const;

    /// Bones keep their lengths, also where the two sides differ. A joint with no twin moves as before.
    /// Throws `Failure` if the clip is too long.
    [[nodiscard]] Clip mirrored(const Clip& clip) const;

private:
    void pair_by_place(const RigShape& shape);

    const Character& character_;
    std::vector<glm::mat4> base_;  ///< A symmetric pose.
    glm::mat4 base_mirror_{1.0F};
    glm::mat4 world_mirror_{1.0F};
    std::vector<std::int32_t> twins_;  ///< Each joint's mirror counterpart. A joint in the middle is its own.
};

}  // namespace sinew
