#include "engine/compress/error_shares.h"

namespace sinew {
namespace {

constexpr float kLargestShare = 0.8F;
constexpr float kPower = 0.5F;

// Joints further down could undo the error that this one gives them, but it would be noise to them, and noise
// costs bits. So they get probes too, each level looser than the last.
constexpr int kLevelsHeeded = 3;
constexpr float kLooserPerLevel = 2.5F;
constexpr std::size_t kMostHeeded = 24;

/// A joint that only slides cannot undo a turn, so what it carries must come to it with room to spare.
constexpr float kTighterPerSlide = 0.6F;

}  // namespace

ErrorShares::ErrorShares(const Skeleton& skeleton, std::vector<OpenJoint> joints)
    : joints_(std::move(joints)),
      children_(skeleton.size()),
      depths_(skeleton.size()),
      heights_(skeleton.size()) {
    for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
        depths_[joint] = joints_[joint].slides ? 1.0F : 0.0F;
        if (const std::int32_t parent = skeleton.parents[joint]; parent != kNoJoint) {
            children_[parent].push_back(joint);
            depths_[joint] += depths_[parent] + (joints_[parent].turns ? 1.0F : 0.0F);
        }
    }
    for (std::size_t joint = skeleton.size(); joint-- > 0;) {
        heights_[joint] += joints_[joint].turns ? 1.0F : 0.0F;
        if (const std::int32_t parent = skeleton.parents[joint]; parent != kNoJoint) {
            heights_[parent] = std::max(heights_[parent], heights_[joint]);
        }
    }
}

Probe ErrorShares::share_at(std::uint32_t joint) const {
    const float share = kLargestShare * std::pow(depths_[joint] / (depths_[joint] + heights_[joint]), kPower);
    return {.allowance = share * joints_[joint].budget,
            .slack = 1 / (heights_[joint] + 2),
            .ceiling = joints_[joint].budget};
}

std::vector<ErrorShares::Site> ErrorShares::sites_of(std::uint32_t joint, Part part) const {
    if (part == Part::Translation && joints_[joint].turns) {
        return {{joint, glm::vec3(0.0F), share_at(joint)}};
    }
    struct Visit {
        std::uint32_t joint;
        int level;  ///< The joints that turn, on the way from the top and with this one.
        float slides;
    };
    std::vector<Site> sites;
    std::size_t heeded = 0;
    std::vector<Visit> queue = {{joint, 0, 0.0F}};
    for (std::size_t next = 0; next < queue.size(); ++next) {
        const auto [at, level, slides] = queue[next];
        const float tightness = 1 / (1 + kTighterPerSlide * slides);
        for (int point = 0; point < 6 && level == 0; ++point) {
            sites.push_back({at,
                             glm::mat3(point < 3 ? 1.0F : -1.0F)[point % 3],
                             {.allowance = tightness * joints_[at].budget, .is_promised = true}});
        }
        if (level == 1 && joints_[at].turns) {
            sites.push_back({at, glm::vec3(0.0F), share_at(at)});
            sites.back().probe.allowance *= tightness;
        } else if (level > 0 && (joints_[at].turns || children_[at].empty()) && heeded++ < kMostHeeded) {
            const float allowance =
                share_at(at).allowance *
                std::pow(kLooserPerLevel, static_cast<float>(level - (joints_[at].turns ? 1 : 0)));
            sites.push_back(
                {at, glm::vec3(0.0F), {.allowance = allowance, .slack = 0.2F, .ceiling = 3 * allowance}});
        }
        for (const std::uint32_t child : children_[at]) {
            const OpenJoint& open = joints_[child];
            if (level + (open.turns ? 1 : 0) <= kLevelsHeeded) {
                queue.push_back({child, level + (open.turns ? 1 : 0),
                                 slides + (open.slides && !open.turns ? 1.0F : 0.0F)});
            }
        }
    }
    return sites;
}

}  // namespace sinew
