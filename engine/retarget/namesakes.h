#pragma once

#include "engine/retarget/body_rig.h"

namespace sinew {

/// The joints that two skeletons share by name, and what their bones say of the two. The characters must
/// outlive it.
class Namesakes {
public:
    Namesakes(const Character& source, const Character& target);

    /// Whether tracks bound by name would turn the right joints about the right axes.
    [[nodiscard]] bool is_same_rig(const BodyRig& source, const BodyRig& target) const;
    /// Whether the bones have the same lengths too.
    [[nodiscard]] bool has_same_proportions(const BodyRig& target) const;

    /// Puts a clip that was bound by name on the target's bone lengths, and scales how far it moves them.
    void fit_proportions(Clip& bound) const;

    /// Adds to `onto` the rotations in `bound` of shared joints that are no parts of the body, such as a jaw.
    void keep_extras(const Clip& bound, const BodyRig& source, const BodyRig& target, Clip& onto) const;

private:
    /// From a shared joint's parent, which is shared too, to the joint. In metres, along the parent's axes.
    struct Bone {
        std::int32_t source;
        std::int32_t target;
        glm::vec3 source_offset;
        glm::vec3 target_offset;
        float play;  ///< How far the source's clips move it.

        [[nodiscard]] float mismatch() const;
        [[nodiscard]] bool points_alike() const;
    };

    const Character& source_;
    const Character& target_;
    std::vector<std::int32_t> matches_;
    std::vector<Bone> bones_;
    float source_length_ = 0.0F;
    float target_length_ = 0.0F;
};

}  // namespace sinew
