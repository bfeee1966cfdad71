#include "app/features/retarget/retarget.h"
#include "engine/retarget/map_body.h"

namespace sinew {

void spell_out(const BodyRig& rig, const Skeleton& skeleton, RigMap& map) {
    for (int slot = 0; slot < kBodySlots; ++slot) {
        if (rig.map.joints[slot] != kNoJoint) {
            map.joints.try_emplace(slot_name(slot), skeleton.names[rig.map.joints[slot]]);
        }
    }
}

RigMap& source_map(const BodyRig& rig, const Skeleton& skeleton, Retargeting& settings) {
    if (const std::optional<std::size_t> index = find_map_for(skeleton, settings.sources)) {
        return settings.sources[*index];
    }
    spell_out(rig, skeleton, settings.sources.emplace_back());
    return settings.sources.back();
}

void assign_joint(int slot, const std::string& joint, RigMap& map) {
    std::erase_if(map.joints, [&](const auto& entry) { return !joint.empty() && entry.second == joint; });
    map.joints[slot_name(slot)] = joint;
}

}  // namespace sinew
