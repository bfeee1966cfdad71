#include "engine/retarget/helpers.h"

#include <algorithm>

#include "engine/asset/packed/unpack.h"
#include "engine/retarget/frames.h"

namespace sinew {
namespace {

float saved_distance(const BodyRig& rig, std::int32_t a, std::int32_t b) {
    return glm::distance(rig.saved[a][3], rig.saved[b][3]);
}

/// Of parts in one place, the one further out.
std::int32_t part_under(const BodyRig& rig, std::int32_t joint) {
    const auto part = std::find_if(rig.map.joints.rbegin(), rig.map.joints.rend(), [&](std::int32_t one) {
        return one != kNoJoint && saved_distance(rig, joint, one) < 0.015F * rig.leg_length;
    });
    return part != rig.map.joints.rend() ? *part : kNoJoint;
}

/// None for what lies between two, as a base does between the feet.
std::int32_t hand_or_foot_near(const BodyRig& rig, std::int32_t joint) {
    for (const BodyPart part : {BodyPart::Hand, BodyPart::Foot}) {
        for (const int side : {0, 1}) {
            const std::int32_t own = rig.map(part, side);
            const std::int32_t other = rig.map(part, 1 - side);
            if (own != kNoJoint && saved_distance(rig, joint, own) < 0.25F * rig.leg_length &&
                (other == kNoJoint ||
                 saved_distance(rig, joint, own) < 0.7F * saved_distance(rig, joint, other))) {
                return own;
            }
        }
    }
    return kNoJoint;
}

/// Its skin, or a rigid mesh that hangs from it.
std::vector<bool> find_mesh_carriers(const Character& character, const RigShape& shape) {
    std::vector<bool> carries = shape.is_skinned;
    for (const Mesh& mesh : character.meshes) {
        const std::int32_t parent = character.skeleton.parents[mesh.joint];
        if (mesh.skin.authored == AuthoredSkinning::Rigid && parent != kNoJoint) {
            carries[parent] = true;
        }
    }
    return carries;
}

}  // namespace

void link_helpers(const Character& character, const RigShape& shape, BodyRig& rig) {
    const std::vector<bool> carries_mesh = find_mesh_carriers(character, shape);
    std::vector<bool> holds_body(rig.saved.size());
    for (std::int32_t above = rig.map(BodyPart::Hips); above != kNoJoint; above = rig.carriers[above]) {
        holds_body[above] = true;
    }
    std::vector<bool> is_on_hips = rig.is_on_body;
    std::vector<bool> follows(rig.saved.size());
    for (const std::int32_t joint : parents_first(rig.carriers)) {
        const std::int32_t carrier = rig.carriers[joint];
        is_on_hips[joint] = is_on_hips[joint] || (carrier != kNoJoint && is_on_hips[carrier]);
        follows[joint] = carrier != kNoJoint && follows[carrier];
        const bool is_named_so = shape.names[joint].part.starts_with("ik");
        if (is_on_hips[joint] || holds_body[joint] ||
            (character.skeleton.kinds[joint] != JointKind::Bone && !is_named_so)) {
            continue;
        }
        std::int32_t part = part_under(rig, joint);
        if (part == kNoJoint && carries_mesh[joint] && !follows[joint]) {
            part = hand_or_foot_near(rig, joint);
        }
        if (part != kNoJoint) {
            rig.carriers[joint] = part;
            follows[joint] = true;
        }
    }
}

void carry_helpers(const Character& character, const BodyRig& rig, const std::vector<bool>& is_given,
                   Clip& clip) {
    const Skeleton& skeleton = character.skeleton;
    std::vector<bool> is_free(skeleton.size(), true);  // Nothing from it down is given.
    std::vector<bool> is_helper(skeleton.size());
    for (std::size_t joint = skeleton.size(); rig.is_complete() && joint-- > 0;) {
        is_free[joint] = is_free[joint] && !is_given[joint] && !rig.is_on_body[joint];
        is_helper[joint] = is_free[joint] && rig.carriers[joint] != skeleton.parents[joint];
        if (!is_free[joint] && skeleton.parents[joint] != kNoJoint) {
            is_free[skeleton.parents[joint]] = false;
        }
    }
    if (std::ranges::count(is_helper, true) == 0) {
        return;
    }
    clip = unpacked(character, clip);
    FramePlayer player(character, clip);
    ClipBaker baker(skeleton, player);
    for (std::size_t frame = 0; frame < player.frame_count(); ++frame) {
        const std::span<const glm::mat4> played = player.at(frame);
        std::vector<glm::mat4> model(played.begin(), played.end());
        for (const std::int32_t joint : rig.order) {
            if (const std::int32_t carrier = rig.carriers[joint]; is_free[joint] && carrier != kNoJoint) {
                model[joint] = model[carrier] * glm::inverse(rig.saved[carrier]) * rig.saved[joint];
            }
        }
        baker.add(model);
    }
    Clip baked;
    baker.write(baked);
    const auto take = [&](auto& from, auto& onto) {
        std::ranges::copy_if(from, std::back_inserter(onto),
                             [&](const auto& track) { return is_helper[track.target]; });
    };
    take(baked.translations, clip.translations);
    take(baked.rotations, clip.rotations);
}

}  // namespace sinew
