#include "engine/retarget/counterparts.h"

#include "engine/import/bind_clips.h"
#include "engine/retarget/rig_copy.h"

namespace sinew {
namespace {

/// Spines differ in their numbers of joints, so each takes the one that is as far along.
void pair_along(const JointPath& source, const JointPath& target, std::vector<std::int32_t>& counterparts) {
    for (std::size_t i = 1; i + 1 < target.size() && !source.empty(); ++i) {
        counterparts[target[i]] =
            source[(i * (source.size() - 1) + (target.size() - 1) / 2) / (target.size() - 1)];
    }
}

}  // namespace

std::vector<std::int32_t> find_counterparts(const RiggedBody& source, const RiggedBody& target) {
    std::vector<std::int32_t> counterparts =
        match_joints(target.character.skeleton, source.character.skeleton);
    if (std::ranges::count(counterparts, kNoJoint) == 0 &&
        source.character.skeleton.size() == target.character.skeleton.size()) {
        return counterparts;
    }
    if (source.rig.is_complete() && target.rig.is_complete()) {
        pair_along(source.rig.spine, target.rig.spine, counterparts);
        pair_along(source.rig.neck, target.rig.neck, counterparts);
        for (int slot = 0; slot < kBodySlots; ++slot) {
            if (target.rig.map.joints[slot] != kNoJoint && source.rig.map.joints[slot] != kNoJoint) {
                counterparts[target.rig.map.joints[slot]] = source.rig.map.joints[slot];
            }
        }
    } else if (const std::optional<RigCopy> copy = find_rig_copy(source.character, target.character)) {
        return copy->sources;
    }
    return counterparts;
}

void carry_key_marks(const Clip& from, std::span<const std::int32_t> counterparts, Clip& onto) {
    for (std::size_t joint = 0; joint < onto.key_marks.size(); ++joint) {
        // A compressed clip has none.
        if (counterparts[joint] != kNoJoint && counterparts[joint] < std::ssize(from.key_marks)) {
            onto.key_marks[joint] = from.key_marks[counterparts[joint]];
        }
    }
}

}  // namespace sinew
