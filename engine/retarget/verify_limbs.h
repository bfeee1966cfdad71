#pragma once

#include <array>

#include "engine/retarget/rig_shape.h"

// Names and likeness only suggest limbs. These tests say whether a humanoid could have them.
namespace sinew {

struct Limb {
    std::int32_t upper = kNoJoint;
    std::int32_t lower = kNoJoint;
    std::int32_t end = kNoJoint;
};
using LimbPair = std::array<Limb, 2>;

inline bool is_found(const LimbPair& pair) {
    return pair[0].upper != kNoJoint && pair[1].upper != kNoJoint;
}

inline glm::vec3 between(const RigShape& shape, const LimbPair& pair, std::int32_t Limb::*which) {
    return 0.5F * (shape.home[pair[0].*which] + shape.home[pair[1].*which]);
}

/// Whether its name says that it is of a wing, a tail, hair or clothes.
bool is_appendage(const RigShape& shape, std::int32_t joint);

bool has_fingers(const RigShape& shape, const Limb& limb);

/// For choosing among hair, wings and arms: 0 for a pair that has fingers, a person's proportions, and its
/// place beside the chest.
float unlikeness_to_arms(const RigShape& shape, const LimbPair& legs, const LimbPair& pair);

// Each returns its objection, or nothing. All pairs must be found.

/// A knee or an elbow lies near the middle of its limb.
std::string doubt_proportions(const RigShape& shape, const LimbPair& pair);

/// The arms are above the legs, and there are no forelegs among `others`. Arms that were picked only for
/// their shape must also be of a human size.
std::string doubt_arms(const RigShape& shape, const LimbPair& legs, const LimbPair& arms, bool are_named,
                       const std::vector<LimbPair>& others);

}  // namespace sinew
