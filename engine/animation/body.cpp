#include "engine/animation/body.h"

#include <algorithm>

#include "engine/math/bounds.h"

namespace sinew {
namespace {

std::vector<std::uint32_t> find_trunk(const Skeleton& skeleton, const std::vector<bool>& is_bone) {
    const auto bones = static_cast<std::size_t>(std::count(is_bone.begin(), is_bone.end(), true));
    std::vector<std::size_t> carried(skeleton.size());
    std::vector<std::uint32_t> trunk;
    for (auto joint = static_cast<std::uint32_t>(skeleton.size()); joint-- > 0;) {
        carried[joint] += is_bone[joint] ? 1 : 0;
        if (skeleton.parents[joint] != kNoJoint) {
            carried[skeleton.parents[joint]] += carried[joint];
        }
        if (2 * carried[joint] > bones) {
            trunk.push_back(joint);
        }
    }
    std::ranges::reverse(trunk);
    return trunk;
}

/// A limb is all that hangs from one child of the trunk. Longer limbs come before helpers such as IK targets.
std::vector<std::uint32_t> find_feet(const Skeleton& skeleton, const std::vector<bool>& is_bone,
                                     const Body& body, const Bounds& bounds) {
    struct Candidate {
        std::uint32_t joint;
        std::int32_t limb = kNoJoint;
        int depth = 0;
    };
    std::vector<Candidate> all(skeleton.size());
    std::vector<Candidate> low;
    for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
        const std::int32_t parent = skeleton.parents[joint];
        if (parent == kNoJoint || std::ranges::binary_search(body.trunk, joint)) {
            continue;
        }
        const Candidate& above = all[parent];
        all[joint] = {joint, above.limb == kNoJoint ? static_cast<std::int32_t>(joint) : above.limb,
                      above.depth + 1};
        if (is_bone[joint] && body.home[joint].y <= bounds.min.y + 0.15F * bounds.size().y) {
            low.push_back(all[joint]);
        }
    }
    // Of bones that are about as low, the first is the ball of the foot, and not the tip of the toe.
    std::ranges::stable_sort(low, {}, [&](const Candidate& one) {
        return std::pair(one.depth < 3,
                         std::round((body.home[one.joint].y - bounds.min.y) / (0.04F * body.size)));
    });
    const auto other =
        std::ranges::find_if(low, [&](const Candidate& one) { return one.limb != low.front().limb; });
    if (other == low.end()) {
        return {};
    }
    std::vector<std::uint32_t> feet = {low.front().joint, other->joint};
    std::ranges::sort(feet, std::greater(), [&](std::uint32_t joint) { return body.home[joint].x; });
    return feet;
}

}  // namespace

Body find_body(const Character& character) {
    const Skeleton& skeleton = character.skeleton;
    const bool has_bones = std::ranges::count(skeleton.kinds, JointKind::Bone) > 0;
    ModelPose saved;
    local_to_model(skeleton, Pose(character), saved);
    Body body;
    Bounds bounds;
    std::vector<bool> is_bone;
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        is_bone.push_back(!has_bones || skeleton.kinds[joint] == JointKind::Bone);
        body.home.push_back(position_of(saved.model_from_joint[joint]));
        if (is_bone.back() && std::isfinite(glm::length(body.home.back()))) {
            bounds.add(body.home.back());
        }
    }
    body.size = std::isnormal(bounds.diagonal()) ? bounds.diagonal() : 1.0F;
    body.trunk = find_trunk(skeleton, is_bone);
    body.feet = find_feet(skeleton, is_bone, body, bounds);
    return body;
}

}  // namespace sinew
