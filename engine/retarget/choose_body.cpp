#include "engine/retarget/choose_body.h"

#include <algorithm>
#include <map>

#include "engine/retarget/find_limbs.h"
#include "engine/retarget/map_body.h"
#include "engine/retarget/skin_tree.h"

namespace sinew {
namespace {

std::map<std::string, int> slots_by_vrm_name() {
    std::map<std::string, int> slots = {
        {"hips", slot_of(BodyPart::Hips)},   {"spine", slot_of(BodyPart::Spine)},
        {"chest", slot_of(BodyPart::Chest)}, {"upperChest", slot_of(BodyPart::Chest)},
        {"neck", slot_of(BodyPart::Neck)},   {"head", slot_of(BodyPart::Head)}};
    for (const int side : {0, 1}) {
        const std::string start = side == 0 ? "left" : "right";
        int slot = slot_of(BodyPart::Shoulder, side);
        for (const char* part : {"Shoulder", "UpperArm", "LowerArm", "Hand", "UpperLeg", "LowerLeg", "Foot",
                                 "Toes", "ThumbMetacarpal", "ThumbProximal", "ThumbDistal"}) {
            slots[start + part] = slot++;
        }
        for (const char* finger : {"Index", "Middle", "Ring", "Little"}) {
            for (const char* segment : {"Proximal", "Intermediate", "Distal"}) {
                slots[start + finger + segment] = slot++;
            }
        }
    }
    return slots;
}

/// Of two chests the upper counts, and the lower lies in the spine.
BodyMap given_map(const Avatar& avatar) {
    static const std::map<std::string, int> kSlots = slots_by_vrm_name();
    BodyMap map;
    for (const HumanBone& bone : avatar.bones) {
        const auto slot = kSlots.find(bone.part);
        const auto joint = static_cast<std::int32_t>(bone.joint);
        if (slot != kSlots.end() && std::ranges::count(map.joints, joint) == 0 &&
            (map.joints[slot->second] == kNoJoint || bone.part == "upperChest")) {
            map.joints[slot->second] = joint;
        }
    }
    return map;
}

/// Whether the map is complete, and then how many of its joints are known to move skin.
std::pair<bool, std::ptrdiff_t> merit_of(const RigShape& shape, const RigShape& skin_tree) {
    const BodyMap map = map_body(shape, {});
    return {missing_slots(map, {}).empty(), std::ranges::count_if(map.joints, [&](std::int32_t joint) {
                return joint != kNoJoint && skin_tree.is_bone[joint];
            })};
}

/// Many rigs leave their pelvis without weights, and one joint more is no reason to distrust the file's tree.
bool is_better(const RigShape& skin_tree, const RigShape& file_tree) {
    auto to_beat = merit_of(file_tree, skin_tree);
    ++to_beat.second;
    return merit_of(skin_tree, skin_tree) > to_beat;
}

}  // namespace

MappedBody choose_body(const Character& character, const RigMap& by_hand) {
    RigShape file_tree(character);
    if (BodyMap given = given_map(character.avatar); missing_slots(given, {}).empty()) {
        apply_by_hand(character.skeleton, by_hand, given);
        return {std::move(file_tree), given};
    }
    std::optional<RigShape> skin_tree = find_skin_tree(character, file_tree);
    MappedBody body{std::move(skin_tree && is_better(*skin_tree, file_tree) ? *skin_tree : file_tree)};
    body.map = complete_map(body.shape, find_limbs(body.shape, body.doubt), by_hand);
    return body;
}

}  // namespace sinew
