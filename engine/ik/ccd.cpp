#include "engine/ik/ccd.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

namespace sinew {
namespace {

constexpr int kMostJointSteps = 6000;
constexpr float kAimShare = 0.3F;
/// The top joint leads, or a folding chain could carry its end to the far side of it from the target.
constexpr float kTopLever = 1.5F;

/// A copy of just the chain, which is quicker to turn than the skeleton.
class Descent {
public:
    Descent(const CcdChain& chain, const RigPose& pose, const glm::vec3& target)
        : chain_(chain), count_(chain.limits.size()), target_(target) {
        for (std::size_t i = 0; i < count_; ++i) {
            const std::uint32_t joint = chain.joints[i];
            const glm::quat rotation = pose.rotation(joint);
            const glm::vec3 bone = pose.position(chain.joints[i + 1]) - pose.position(joint);
            links_[i] = {pose.position(joint), rotation, pose.neutral_rotation(joint),
                         glm::conjugate(rotation) * bone, rotation};
        }
        for (std::size_t i = count_; i-- > 0;) {
            length_ += glm::length(links_[i].bone);
            links_[i].reach = length_;
        }
        end_ = pose.position(chain.joints.back());
    }

    /// The first rounds take small steps, so that the joints share the work and none decides it alone. A
    /// joint near the end would need a large turn to make any difference, and would whirl about; so it joins
    /// in later, by the square of its lever.
    void run() {
        const int rounds = kMostJointSteps / static_cast<int>(count_);
        for (std::size_t i = 0; i < count_; ++i) {
            turn(i, kNoRotation, 1.0F);
        }
        for (int round = 0; round < rounds && glm::distance(end_, target_) > 1e-5F * length_; ++round) {
            const float eagerness = 0.1F + 0.03F * static_cast<float>(round);
            for (std::size_t i = count_; i-- > 0;) {
                const float lever = i == 0 ? kTopLever : links_[i].reach / length_;
                const float gain = std::min(eagerness * lever * lever, 0.8F);
                turn(i, best_turn(i), gain * (1 - chain_.limits[i].stiffness));
            }
        }
        unwind();
    }

    /// How a joint has turned, with those above it.
    [[nodiscard]] glm::quat total_turn(std::size_t i) const {
        return links_[i].rotation * glm::conjugate(links_[i].first_rotation);
    }

private:
    struct Link {
        glm::vec3 position;
        glm::quat rotation;
        glm::quat neutral;  ///< What its limit is measured from.
        glm::vec3 bone;     ///< To the next joint, in its own space.
        glm::quat first_rotation;
        float reach = 0.0F;  ///< The length of its bone and of those after it.
    };

    /// The top joint points the end at the target. The others do that too while the chain is far off, but
    /// mostly set the distance from the top to the end: that is what plain CCD is slowest at, and what a
    /// straight chain cannot do at all.
    [[nodiscard]] glm::quat best_turn(std::size_t i) const {
        const Link& link = links_[i];
        const JointLimit& limit = chain_.limits[i];
        const glm::vec3 hinge =
            limit.is_hinge ? link.rotation * normalize_or(limit.hinge_axis, {1, 0, 0}) : glm::vec3(0.0F);
        const glm::vec3 to_end = across(end_ - link.position, hinge);
        const glm::vec3 to_target = across(target_ - link.position, hinge);
        const float least_squared = 1e-4F * length_ * length_;
        const glm::vec3 normal = glm::cross(to_end, to_target);
        // Within a hair of the joint a point has no direction, so there the turn fades out.
        const float product = glm::length(to_end) * glm::length(to_target);
        if (i > 0) {
            // By the sine, and not the angle, which would jump from one side to the other for a target right
            // behind.
            return exp_of(0.5F *
                          (normal * kAimShare / std::max(product, least_squared) + reaching(i, hinge)));
        }
        const float angle = std::atan2(glm::length(normal), glm::dot(to_end, to_target));
        return exp_of(0.5F * normalize_or(normal, glm::vec3(0.0F)) * angle *
                      std::min(product / least_squared, 1.0F));
    }

    /// The turn, as an axis times an angle, that puts the end as far from the top as the target is.
    [[nodiscard]] glm::vec3 reaching(std::size_t i, const glm::vec3& hinge) const {
        const Link& link = links_[i];
        const glm::vec3 top = links_[0].position;
        const glm::vec3 inward = across(link.position - top, hinge);
        const glm::vec3 onward = across(end_ - link.position, hinge);
        const float product = glm::length(inward) * glm::length(onward);
        if (product < 1e-8F * length_ * length_) {
            return glm::vec3(0.0F);
        }
        const glm::vec3 normal = glm::cross(inward, onward) / product;
        const float cosine = glm::dot(inward, onward) / product;
        const float wanted =
            cosine +
            (glm::dot(target_ - top, target_ - top) - glm::dot(end_ - top, end_ - top)) / (2 * product);
        const float change =
            std::acos(std::clamp(wanted, -1.0F, 1.0F)) - std::atan2(glm::length(normal), cosine);
        // A straight joint bends into its hinge's range, or else always to one side of its own.
        const JointLimit& limit = chain_.limits[i];
        const glm::vec3 side = limit.is_hinge
                                   ? hinge * (limit.least + limit.most < 0 ? -1.0F : 1.0F)
                                   : link.rotation * any_perpendicular(normalize_or(link.bone, {0, 1, 0}));
        const float lack = change > 0.0F ? std::max(0.05F - glm::length(normal), 0.0F) : 0.0F;
        return normalize_or(normal + 2 * lack * side, side) * change *
               std::min(product / (0.02F * length_ * length_), 1.0F);
    }

    /// Many small turns add up to a swivel about the line from the top to the end, which does nothing for the
    /// target and
    /// depends on how many rounds there were. This takes it back, as far as the top joint's limit allows.
    void unwind() {
        constexpr int kSteps = 16;
        const glm::vec3 axis = normalize_or(end_ - links_[0].position, glm::vec3(0.0F));
        const float swivel = twist_about(total_turn(0), axis);
        float undone = 0.0F;
        for (float step = 1.0F / kSteps; undone < 1.0F && step > 1e-4F;) {
            const glm::quat by = exp_of(-0.5F * (undone + step) * swivel * axis);
            const glm::quat excess = allowed_turn(0, by) * glm::conjugate(by);
            const bool is_allowed = glm::length(glm::vec3(excess.x, excess.y, excess.z)) < 1e-6F;
            undone += is_allowed ? step : 0.0F;
            step *= is_allowed ? 1.0F : 0.5F;
        }
        turn(0, exp_of(-0.5F * undone * swivel * axis), 1.0F);
    }

    [[nodiscard]] glm::quat allowed_turn(std::size_t i, const glm::quat& wanted) const {
        const Link& link = links_[i];
        const glm::quat from_neutral = glm::conjugate(link.neutral) * wanted * link.rotation;
        const glm::quat allowed =
            link.neutral * apply_limit(chain_.limits[i], normalize_or(link.bone, {0, 1, 0}), from_neutral);
        return glm::normalize(allowed * glm::conjugate(link.rotation));
    }

    void turn(std::size_t i, const glm::quat& wanted, float share) {
        const Link& link = links_[i];
        const glm::quat by = allowed_turn(i, share_of(wanted, share));

        end_ = link.position;
        for (std::size_t below = i; below < count_; ++below) {
            links_[below].position = end_;
            links_[below].rotation = glm::normalize(by * links_[below].rotation);
            links_[below].neutral = below > i ? glm::normalize(by * links_[below].neutral) : link.neutral;
            end_ += links_[below].rotation * links_[below].bone;
        }
    }

    const CcdChain& chain_;
    std::size_t count_;
    glm::vec3 target_;
    glm::vec3 end_{0.0F};
    float length_ = 1e-9F;

    std::array<Link, kMostChainJoints> links_;
};

}  // namespace

Result<CcdChain> make_ccd_chain(const Skeleton& skeleton, std::span<const glm::mat4> bind, std::uint32_t end,
                                int bones, std::span<const JointLimit> limits) {
    const auto refuse = [&](const std::string& why) {
        return Error{{},
                     fmt::format("a CCD chain cannot end at '{}': {}", skeleton.names[end], why),
                     "Pick another joint, or another length of chain.",
                     ErrorKind::Usage};
    };
    CcdChain chain{{end}};
    float length = 0.0F;
    for (std::int32_t joint = skeleton.parents[end]; joint != kNoJoint && std::ssize(chain.limits) < bones;
         joint = skeleton.parents[joint]) {
        length += glm::distance(bind[joint][3], bind[chain.joints.front()][3]);
        const auto limit = std::ranges::find_if(limits, [&](const JointLimit& one) {
            return find_joint(skeleton, one.joint) == static_cast<std::uint32_t>(joint);
        });
        chain.joints.insert(chain.joints.begin(), joint);
        chain.limits.insert(chain.limits.begin(), limit == limits.end() ? JointLimit() : *limit);
    }
    if (std::ssize(chain.limits) < std::max(bones, 1) || chain.limits.size() > kMostChainJoints) {
        return refuse(fmt::format("it needs {} joints above it, and has {}", std::max(bones, 1),
                                  std::min(chain.limits.size(), kMostChainJoints)));
    }
    return length > 1e-6F ? Result<CcdChain>(std::move(chain)) : refuse("its bones have no length");
}

float solve_ccd(const CcdChain& chain, const glm::vec3& target, float weight, const RigPose& pose) {
    if (weight > 0.0F) {
        Descent descent(chain, pose, target);
        descent.run();
        for (std::size_t i = chain.limits.size(); i-- > 0;) {
            pose.turn(chain.joints[i],
                      share_of(i == 0 ? descent.total_turn(0)
                                      : glm::conjugate(descent.total_turn(i - 1)) * descent.total_turn(i),
                               weight));
        }
    }
    return glm::distance(pose.position(chain.joints.back()), target);
}

}  // namespace sinew
