#include "engine/ik/humanoid.h"

#include <algorithm>

#include "engine/core/text.h"
#include "engine/ik/joint_name.h"
#include "engine/ik/rig_pose.h"

namespace sinew {
namespace {

class Finder {
public:
    Finder(const Skeleton& skeleton, const Body& body)
        : skeleton_(skeleton), body_(body), depths_(skeleton.size()), limbs_(skeleton.size()) {
        for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
            const std::int32_t parent = skeleton.parents[joint];
            names_.emplace_back(skeleton.names[joint]);
            const bool is_trunk = parent == kNoJoint || std::ranges::binary_search(body.trunk, joint);
            depths_[joint] = is_trunk ? 0 : depths_[parent] + 1;
            limbs_[joint] = depths_[joint] > 1 ? limbs_[parent] : joint;
        }
    }

    /// A limb's end has two bones above it off the trunk, which rules out a loose IK target of the same name.
    [[nodiscard]] std::optional<std::uint32_t> named(std::initializer_list<std::string_view> parts, int side,
                                                     int least_depth) const {
        for (const std::string_view part : parts) {
            for (std::uint32_t joint = 0; joint < names_.size(); ++joint) {
                if (names_[joint].part == part && names_[joint].side == side &&
                    depths_[joint] >= least_depth && skeleton_.kinds[joint] == JointKind::Bone) {
                    return joint;
                }
            }
        }
        return std::nullopt;
    }

    /// On the way from the trunk down to `tip`, the end of the two longest bones in a row.
    [[nodiscard]] std::optional<std::uint32_t> end_of_limb(std::uint32_t tip) const {
        std::optional<std::uint32_t> end;
        float longest = 0.0F;
        for (std::uint32_t joint = tip; depths_[joint] >= 3; joint = skeleton_.parents[joint]) {
            const float shorter = std::min(length_of(joint), length_of(skeleton_.parents[joint]));
            end = shorter > longest ? joint : end;
            longest = std::max(longest, shorter);
        }
        return end;
    }

    /// Of the bones off the trunk that are on no leg, the furthest in a direction.
    [[nodiscard]] std::optional<std::uint32_t> furthest(const glm::vec3& direction) const {
        std::optional<std::uint32_t> best;
        for (std::uint32_t joint = 0; joint < skeleton_.size(); ++joint) {
            const bool is_leg = std::ranges::any_of(
                body_.feet, [&](std::uint32_t foot) { return limbs_[foot] == limbs_[joint]; });
            if (!is_leg && depths_[joint] > 0 && skeleton_.kinds[joint] == JointKind::Bone &&
                (!best || glm::dot(body_.home[joint] - body_.home[*best], direction) > 0.0F)) {
                best = joint;
            }
        }
        return best;
    }

    /// The second joint of the limb that reaches highest, after the neck.
    [[nodiscard]] std::optional<std::uint32_t> head_by_shape() const {
        std::optional<std::uint32_t> head = furthest({0, 1, 0});
        while (head && depths_[*head] > 2) {
            head = skeleton_.parents[*head];
        }
        return head;
    }

private:
    [[nodiscard]] float length_of(std::uint32_t joint) const {
        return glm::distance(body_.home[joint], body_.home[skeleton_.parents[joint]]);
    }

    const Skeleton& skeleton_;
    const Body& body_;
    std::vector<JointName> names_;
    std::vector<int> depths_;  ///< How many joints off the trunk.
    std::vector<std::uint32_t> limbs_;
};

}  // namespace

Humanoid find_humanoid(const Skeleton& skeleton, const Body& body) {
    const Finder finder(skeleton, body);
    Humanoid humanoid{.head = finder.named({"head"}, -1, 0)};
    for (const int side : {0, 1}) {
        humanoid.hands[side] = finder.named({"hand", "wrist"}, side, 3);
        humanoid.feet[side] = finder.named({"foot", "ankle"}, side, 3);
        if (!humanoid.feet[side] && !body.feet.empty()) {
            humanoid.feet[side] = finder.end_of_limb(body.feet[side]);
        }
        if (const auto tip = finder.furthest({side == 0 ? 1 : -1, 0, 0});
            tip && !humanoid.hands[side] && !body.feet.empty()) {
            humanoid.hands[side] = finder.end_of_limb(*tip);
        }
        if (const auto eye = finder.named({"eye"}, side, 0)) {
            humanoid.eyes.push_back(*eye);
        }
    }
    humanoid.head = humanoid.head || body.feet.empty() ? humanoid.head : finder.head_by_shape();
    return humanoid;
}

bool is_helper_joint(std::string_view name) {
    return contains_ignoring_case(name, "twist") || contains_ignoring_case(name, "roll") ||
           contains_ignoring_case(name, "wrist");
}

}  // namespace sinew
