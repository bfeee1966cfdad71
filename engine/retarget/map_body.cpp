#include "engine/retarget/map_body.h"

#include <algorithm>

#include "engine/core/text.h"
#include "engine/retarget/find_limbs.h"

namespace sinew {
namespace {

std::int32_t first_of(const JointPath& path) {
    return path.empty() ? kNoJoint : path.front();
}

/// Up the middle from the chest, as far as the joint that the face hangs from, or the last that is no bare
/// tip.
std::int32_t find_head(const RigShape& shape, const BodyMap& map, std::int32_t arm_fork) {
    for (const std::int32_t joint : shape.order) {
        if (shape.is_bone[joint] && shape.is_named(joint, {"head"}) && !shape.is_named(joint, {"forehead"}) &&
            shape.is_below(joint, arm_fork)) {
            return joint;
        }
    }
    const glm::vec3 up = shape.home[arm_fork] -
                         0.5F * (shape.home[map(BodyPart::Thigh, 0)] + shape.home[map(BodyPart::Thigh, 1)]);
    std::int32_t head = kNoJoint;
    float highest = 0.0F;
    for (const std::int32_t child : shape.children[arm_fork]) {
        const auto leads_to_an_arm = [&](int side) {
            return shape.fork_of(child, map(BodyPart::UpperArm, side)) == child;
        };
        float height = 0.0F;  // Long hair ends below where it starts.
        for (const std::int32_t joint : shape.longest_path(child)) {
            height = std::max(height, glm::dot(shape.home[joint] - shape.home[arm_fork], up));
        }
        if (height > highest && !leads_to_an_arm(0) && !leads_to_an_arm(1)) {
            highest = height;
            head = child;
        }
    }
    while (head != kNoJoint && shape.children[head].size() == 1) {
        const std::int32_t next = shape.children[head].front();
        if (shape.children[next].empty() && !shape.is_skinned[next]) {
            break;
        }
        head = next;
    }
    return head;
}

/// A Biped hangs its thighs from its first spine joint, and its collar bones from its neck. That spine joint
/// counts as a part of the hips, so that the legs stay on them.
void map_trunk(const RigShape& shape, BodyMap& map) {
    const std::int32_t leg_fork = shape.fork_of(map(BodyPart::Thigh, 0), map(BodyPart::Thigh, 1));
    const std::int32_t arm_fork = shape.fork_of(map(BodyPart::UpperArm, 0), map(BodyPart::UpperArm, 1));
    const std::int32_t fork = arm_fork != kNoJoint ? shape.fork_of(leg_fork, arm_fork) : leg_fork;
    if (fork == kNoJoint) {
        return;
    }
    const bool is_biped =
        shape.is_named(fork, {"spine"}) && shape.is_named(shape.parent(fork), {"pelvis", "hips"});
    map(BodyPart::Hips) = is_biped ? shape.parent(fork) : fork;
    if (arm_fork == kNoJoint) {
        return;
    }
    const std::int32_t chest =
        shape.is_named(arm_fork, {"neck"}) && arm_fork != fork ? shape.parent(arm_fork) : arm_fork;
    const JointPath spine = shape.path(fork, chest);
    map(BodyPart::Chest) = spine.empty() ? kNoJoint : chest;
    map(BodyPart::Spine) = spine.size() > 1 ? spine.front() : kNoJoint;
    map(BodyPart::Head) = find_head(shape, map, arm_fork);
    const JointPath neck = shape.path(chest, map(BodyPart::Head));
    map(BodyPart::Neck) = neck.size() > 1 ? neck.front() : kNoJoint;
    for (const int side : {0, 1}) {
        const JointPath arm = shape.path(arm_fork, map(BodyPart::UpperArm, side));
        map(BodyPart::Shoulder, side) = arm.size() > 1 ? arm.front() : kNoJoint;
    }
}

/// The longest chain under each joint that leaves the palm, without the bones in the palm and the tip.
std::vector<JointPath> find_finger_chains(const RigShape& shape, std::int32_t hand) {
    const auto is_chain = [&](std::int32_t joint) { return !shape.children[joint].empty(); };
    std::vector<JointPath> chains;
    for (JointPath pending = shape.children[hand]; !pending.empty();) {
        const std::int32_t top = pending.back();
        pending.pop_back();
        if (shape.is_named(top, {"metacarpal", "carpal", "palm"}) ||
            shape.distance(top, hand) < 0.002F * shape.size ||
            std::ranges::count_if(shape.children[top], is_chain) > 1) {
            pending.insert(pending.end(), shape.children[top].begin(), shape.children[top].end());
            continue;
        }
        JointPath chain = shape.longest_path(top);
        if (!shape.is_skinned[chain.back()] && (chain.size() > kFingerSegments || shape.is_skinned[top] ||
                                                shape.is_named(chain.back(), {"end", "nub", "tip"}))) {
            chain.pop_back();
        }
        const bool starts_in_palm =
            chain.size() > kFingerSegments && shape.distance(chain[0], chain[1]) > shape.distance(hand, top);
        chain.erase(chain.begin(), chain.begin() + (starts_in_palm ? 1 : 0));
        if (chain.size() > 1) {
            chains.push_back(chain);
        }
    }
    return chains;
}

int finger_by_name(const std::string& name) {
    constexpr std::array<std::string_view, 7> kWords = {"thumb", "index",  "mid",   "ring",
                                                        "pinky", "little", "pinkie"};
    const auto word = std::ranges::find_if(
        kWords, [&](auto one) { return contains_ignoring_case(without_namespace(name), one); });
    return word == kWords.end() ? -1 : std::min(static_cast<int>(word - kWords.begin()), kFingers - 1);
}

/// Without names, the thumb starts nearest the wrist, and the others follow by their distance from it.
void map_fingers(const RigShape& shape, int side, BodyMap& map) {
    const std::int32_t hand = map(BodyPart::Hand, side);
    std::vector<JointPath> chains = find_finger_chains(shape, hand);
    const auto named = [&](const JointPath& chain) { return finger_by_name(shape.skeleton.names[chain[0]]); };
    const bool has_names =
        std::ranges::any_of(chains, [&](const JointPath& chain) { return named(chain) > 0; });
    if (chains.empty()) {
        return;
    }
    const JointPath thumb =
        std::ranges::min(chains, {}, [&](const JointPath& chain) { return shape.distance(chain[0], hand); });
    std::ranges::stable_sort(chains, {}, [&](const JointPath& chain) {
        return chain == thumb ? 0.0F : shape.distance(chain[0], thumb[1]);
    });
    for (int i = 0; i < std::ssize(chains); ++i) {
        const int finger =
            has_names ? named(chains[i]) : (chains.size() == 1 && named(chains[i]) != 0 ? 1 : i);
        for (int segment = 0;
             finger >= 0 && finger < kFingers && segment < std::min<int>(kFingerSegments, chains[i].size());
             ++segment) {
            map.joints[finger_slot(side, finger, segment)] = chains[i][segment];
        }
    }
}

std::int32_t find_toes(const RigShape& shape, std::int32_t foot) {
    JointPath path = shape.longest_path(foot);
    std::erase_if(path,
                  [&](std::int32_t joint) { return shape.distance(joint, foot) < 0.005F * shape.size; });
    const auto named = std::ranges::find_if(shape.children[foot], [&](std::int32_t joint) {
        return shape.is_named(joint, {"toe", "toes", "ball"});
    });
    return named != shape.children[foot].end() ? *named : first_of(path);
}

}  // namespace

void apply_by_hand(const Skeleton& skeleton, const RigMap& by_hand, BodyMap& map) {
    for (const auto& [name, joint_name] : by_hand.joints) {
        const std::optional<int> slot = find_slot(name);
        const std::optional<std::uint32_t> joint =
            joint_name.empty() ? std::nullopt : find_joint(skeleton, joint_name);
        if (slot && (joint || joint_name.empty())) {
            const std::int32_t wanted = joint ? static_cast<std::int32_t>(*joint) : kNoJoint;
            std::ranges::replace(map.joints, wanted, kNoJoint);  // A joint fills one slot.
            map.joints[*slot] = wanted;
        }
    }
}

BodyMap map_body(const RigShape& shape, const RigMap& by_hand) {
    return complete_map(shape, find_limbs(shape), by_hand);
}

BodyMap complete_map(const RigShape& shape, BodyMap map, const RigMap& by_hand) {
    // What is found next builds on what the user has said so far.
    apply_by_hand(shape.skeleton, by_hand, map);
    map_trunk(shape, map);
    for (const int side : {0, 1}) {
        if (map(BodyPart::Hand, side) != kNoJoint) {
            map_fingers(shape, side, map);
        }
        if (map(BodyPart::Foot, side) != kNoJoint) {
            map(BodyPart::Toes, side) = find_toes(shape, map(BodyPart::Foot, side));
        }
    }
    apply_by_hand(shape.skeleton, by_hand, map);
    return map;
}

std::vector<std::string> missing_slots(const BodyMap& map, const RigMap& by_hand) {
    std::vector<std::string> missing;
    for (const BodyPart part : {BodyPart::Hips, BodyPart::UpperArm, BodyPart::Forearm, BodyPart::Thigh,
                                BodyPart::Shin, BodyPart::Foot}) {
        for (int side = 0; side < (part == BodyPart::Hips ? 1 : 2); ++side) {
            const auto said = by_hand.joints.find(slot_name(slot_of(BodyPart::UpperArm, side)));
            const bool is_waived = (part == BodyPart::UpperArm || part == BodyPart::Forearm) &&
                                   said != by_hand.joints.end() && said->second.empty();
            if (map(part, side) == kNoJoint && !is_waived) {
                missing.push_back(slot_name(slot_of(part, side)));
            }
        }
    }
    return missing;
}

std::vector<std::string> unknown_joints(const RigMap& map, const Skeleton& skeleton) {
    std::vector<std::string> unknown;
    for (const auto& entry : map.joints) {
        if (!entry.second.empty() && !find_joint(skeleton, entry.second)) {
            unknown.push_back(entry.second);
        }
    }
    return unknown;
}

std::optional<std::size_t> find_map_for(const Skeleton& skeleton, const std::vector<RigMap>& maps) {
    std::optional<std::size_t> best;
    float least_unknown = 0.26F;
    for (std::size_t i = 0; i < maps.size(); ++i) {
        const auto named =
            std::ranges::count_if(maps[i].joints, [](const auto& entry) { return !entry.second.empty(); });
        const float unknown =
            static_cast<float>(unknown_joints(maps[i], skeleton).size()) / std::max<float>(named, 1.0F);
        if (unknown < least_unknown) {
            least_unknown = unknown;
            best = i;
        }
    }
    return best;
}

}  // namespace sinew
