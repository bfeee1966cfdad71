#pragma once

#include "engine/animation/blend.h"

namespace sinew {

/// Gives a weight to a joint, and to those of its descendants that have no entry of their own.
struct MaskEntry {
    std::string joint;
    float weight = 1.0F;
    int falloff = 0;        ///< The weight fades in from the parent's over this many joints.
    bool is_alone = false;  ///< The entry does not apply to the joint's descendants.

    bool operator==(const MaskEntry&) const = default;
};

/// A blend mask, as the user edits it. A joint under no entry has weight 0.
struct Mask {
    std::string name;
    std::vector<MaskEntry> entries;

    bool operator==(const Mask&) const = default;
};

/// The joint that carries the vertex that a shape moves most.
std::uint32_t joint_under(const Mesh& mesh, const Morph& morph);

/// Entries that name no joint are skipped. A shape has the weight of the joint under it, and a mesh's
/// visibility that of its node.
MaskWeights weigh_mask(const Mask& mask, const Character& character);

}  // namespace sinew
