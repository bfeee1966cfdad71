#include "engine/ik/two_bone.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "engine/ik/humanoid.h"

namespace sinew {
namespace {

constexpr float kShortest = 1e-6F;

/// A limb that is straight in the bind pose bends as a person's would: an elbow back, and a knee forward.
glm::vec3 find_bind_bend(const glm::vec3& root, const glm::vec3& middle, const glm::vec3& end) {
    const glm::vec3 axis = normalize_or(end - root, {0, -1, 0});
    const glm::vec3 usual = across({0, 0, axis.y < -0.9F ? 1 : -1}, axis);
    return normalize_or(across(middle - root, axis) + 0.02F * glm::distance(root, end) * usual,
                        any_perpendicular(axis));
}

/// The rotation that takes one bone, and the hinge across it, to another.
glm::quat between_bones(const glm::vec3& bone, const glm::vec3& hinge, const glm::vec3& new_bone,
                        const glm::vec3& new_hinge) {
    const auto frame = [](const glm::vec3& along, const glm::vec3& about) {
        const glm::vec3 x = normalize_or(along, {1, 0, 0});
        const glm::vec3 y = normalize_or(across(about, x), any_perpendicular(x));
        return glm::mat3(x, y, glm::cross(x, y));
    };
    return glm::quat_cast(frame(new_bone, new_hinge) * glm::transpose(frame(bone, hinge)));
}

float reach_for(float distance, float upper, float lower, const TwoBoneGoal& goal) {
    const auto reach_at = [&](float bend) {
        return std::sqrt(
            std::max((upper - lower) * (upper - lower) + 2 * upper * lower * (1 + std::cos(bend)), 0.0F));
    };
    const float longest = reach_at(goal.least_bend);
    const float soft = goal.softness * longest;
    if (soft > 0.0F && distance > longest - soft) {
        distance = longest - soft * std::exp((longest - soft - distance) / soft);
    }
    return std::min(std::max({distance, reach_at(goal.most_bend), kShortest}), longest);
}

void turn_end(const TwoBoneChain& chain, const glm::quat& by, const RigPose& pose) {
    const glm::vec3 bone = pose.position(chain.end) - pose.position(chain.middle);
    const glm::vec3 axis = normalize_or(bone, {1, 0, 0});
    const float twist = twist_about(by, axis);
    for (const std::uint32_t joint : chain.twists) {
        const float along = glm::dot(pose.position(joint) - pose.position(chain.middle), axis) /
                            std::max(glm::length(bone), kShortest);
        pose.turn_alone(joint, glm::angleAxis(twist * std::clamp(along, 0.0F, 1.0F), axis));
    }
    pose.turn(chain.end, by);
}

}  // namespace

Result<TwoBoneChain> make_two_bone_chain(const Skeleton& skeleton, std::span<const glm::mat4> bind,
                                         std::uint32_t end, int bones) {
    const auto refuse = [&](const std::string& why) {
        return Error{{},
                     fmt::format("two-bone IK cannot end at '{}': {}", skeleton.names[end], why),
                     "Pick a hand or a foot, another length of chain, or the CCD solver.",
                     ErrorKind::Usage};
    };
    const auto length = [&](std::uint32_t a, std::uint32_t b) {
        return glm::distance(bind[a][3], bind[b][3]);
    };
    std::vector<std::uint32_t> above;
    for (std::int32_t joint = skeleton.parents[end];
         joint != kNoJoint && std::ssize(above) < (bones > 0 ? bones : 2); joint = skeleton.parents[joint]) {
        if (bones > 0 || !is_helper_joint(skeleton.names[joint])) {
            above.push_back(joint);
        }
    }
    if (bones == 1 || std::ssize(above) < std::max(bones, 2)) {
        return refuse(bones == 1 ? "one bone cannot bend"
                                 : fmt::format("it needs {} joints above it, and has {}", std::max(bones, 2),
                                               above.size()));
    }
    TwoBoneChain chain{.root = above.back(), .end = end};
    chain.middle = *std::max_element(above.begin(), above.end() - 1, [&](std::uint32_t a, std::uint32_t b) {
        return std::min(length(a, end), length(a, chain.root)) <
               std::min(length(b, end), length(b, chain.root));
    });
    for (const auto& [from, to] : {std::pair(chain.root, chain.middle), {chain.middle, end}}) {
        if (!(length(from, to) > kShortest)) {
            return refuse(fmt::format("the bone from '{}' to '{}' has no length", skeleton.names[from],
                                      skeleton.names[to]));
        }
    }
    for (std::uint32_t joint = chain.middle + 1; joint < skeleton.size(); ++joint) {
        const bool is_between = joint != end && hangs_from(skeleton, static_cast<std::int32_t>(end), joint);
        if (is_between ||
            (joint != end && skeleton.parents[joint] == static_cast<std::int32_t>(chain.middle) &&
             is_helper_joint(skeleton.names[joint]))) {
            chain.twists.push_back(joint);
        }
    }
    chain.bind_bend = find_bind_bend(bind[chain.root][3], bind[chain.middle][3], bind[end][3]);
    return chain;
}

float solve_two_bone(const TwoBoneChain& chain, const TwoBoneGoal& goal, const RigPose& pose) {
    const glm::vec3 root = pose.position(chain.root);
    const glm::vec3 upper = pose.position(chain.middle) - root;
    const glm::vec3 lower = pose.position(chain.end) - pose.position(chain.middle);
    const float upper_length = glm::length(upper);
    const float lower_length = glm::length(lower);
    if (goal.weight <= 0.0F || !(std::min(upper_length, lower_length) > kShortest)) {
        return glm::distance(pose.position(chain.end), goal.target);
    }
    // The limb is an axis from root to end, and a direction across it in which it bends. As the limb
    // straightens, that direction passes over to the one that the bind pose gives.
    const glm::vec3 axis = normalize_or(upper + lower, glm::normalize(upper));
    const glm::vec3 offset = across(upper, axis);
    const float lack = std::max(0.03F * (upper_length + lower_length) - glm::length(offset), 0.0F);
    const glm::vec3 bend = normalize_or(
        offset +
            2 * lack *
                across(pose.turn_since_bind(static_cast<std::int32_t>(chain.root)) * chain.bind_bend, axis),
        any_perpendicular(axis));

    // Carrying the bend to a new axis must break down for some axis. Going by way of the limb's direction in
    // the bind pose puts that one through the body, where no target goes.
    const glm::vec3 new_axis = normalize_or(goal.target - root, axis);
    const glm::vec3 outward = pose.turn_since_bind(pose.skeleton.parents[chain.root]) *
                              normalize_or(pose.bind[chain.end][3] - pose.bind[chain.root][3], axis);
    glm::vec3 new_bend = rotation_between(outward, new_axis) * (rotation_between(axis, outward) * bend);
    if (goal.pole) {
        const glm::vec3 toward = across(*goal.pole - root, new_axis);
        new_bend = toward + new_bend * std::max(0.02F * upper_length - glm::length(toward), 0.0F);
    }
    new_bend = normalize_or(across(new_bend, new_axis), any_perpendicular(new_axis));

    const float reach = reach_for(glm::distance(goal.target, root), upper_length, lower_length, goal);
    const float along = std::clamp(
        ((upper_length - lower_length) * (upper_length + lower_length) + reach * reach) / (2 * reach),
        -upper_length, upper_length);
    const glm::vec3 new_upper =
        new_axis * along + new_bend * std::sqrt((upper_length - along) * (upper_length + along));
    const glm::vec3 hinge = glm::cross(axis, bend);
    const glm::vec3 new_hinge = glm::cross(new_axis, new_bend);
    const glm::quat upper_turn = between_bones(upper, hinge, new_upper, new_hinge);
    const glm::quat lower_turn = between_bones(lower, hinge, new_axis * reach - new_upper, new_hinge);

    pose.turn(chain.middle, share_of(glm::conjugate(upper_turn) * lower_turn, goal.weight));
    pose.turn(chain.root, share_of(upper_turn, goal.weight));
    if (goal.end_rotation) {
        turn_end(chain, share_of(*goal.end_rotation * glm::conjugate(pose.rotation(chain.end)), goal.weight),
                 pose);
    }
    return glm::distance(pose.position(chain.end), goal.target);
}

}  // namespace sinew
