#pragma once

#include "engine/animation/blend.h"

namespace sinew {

/// Gives a joint its weight, and with it all that hang from it and have no entry of their own.
struct MaskEntry {
    std::string joint;
    float weight = 1.0F;
    int falloff = 0;  ///< Over this many joints, from this one down, the weight comes in from the one above.
    bool is_alone = false;  ///< The joints below keep the weight from above.

    bool operator==(const MaskEntry&) const = default;
};

/// A part of the body, as the user edits it. A joint under no entry has weight 0.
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
