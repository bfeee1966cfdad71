#include "engine/retarget/verify_limbs.h"

#include <algorithm>

#include <fmt/core.h>

namespace sinew {
namespace {

glm::vec3 tips_of(const RigShape& shape, const LimbPair& pair) {
    const auto tip = [&](const Limb& limb) {
        return shape.home[limb.end != kNoJoint ? limb.end : limb.lower];
    };
    return 0.5F * (tip(pair[0]) + tip(pair[1]));
}

/// From between its tops to between its ends.
glm::vec3 run_of(const RigShape& shape, const LimbPair& pair) {
    return tips_of(shape, pair) - between(shape, pair, &Limb::upper);
}

float length_of(const RigShape& shape, const Limb& limb) {
    return shape.distance(limb.upper, limb.lower) +
           (limb.end != kNoJoint ? shape.distance(limb.lower, limb.end) : 0.0F);
}

bool moves_skin(const RigShape& shape, std::int32_t top) {
    return std::ranges::any_of(shape.order, [&](std::int32_t joint) {
        return shape.is_skinned[joint] && (joint == top || shape.is_below(joint, top));
    });
}

/// They run the way of the legs to about the same ground, and stand well apart from them, as a skirt does
/// not.
bool are_forelegs(const RigShape& shape, const LimbPair& legs, const LimbPair& pair) {
    const float leg = glm::length(run_of(shape, legs));
    const glm::vec3 down = normalize_or(run_of(shape, legs), {0, -1, 0});
    const glm::vec3 apart = between(shape, pair, &Limb::upper) - between(shape, legs, &Limb::upper);
    const float lowest =
        glm::dot(shape.home[shape.longest_path(pair[0].upper).back()] - tips_of(shape, legs), down);
    return glm::dot(normalize_or(run_of(shape, pair), -down), down) > 0.7F && lowest > -0.2F * leg &&
           glm::length(apart - down * glm::dot(apart, down)) > 0.6F * leg;
}

}  // namespace

bool is_appendage(const RigShape& shape, std::int32_t joint) {
    const std::string& part = shape.names[joint].part;
    const auto says = [&](std::string_view word) {
        const std::size_t at = part.find(word);
        // Neither "swing" nor "detail" counts.
        return at != std::string::npos && !part.substr(0, at + word.size()).ends_with("swing") &&
               !part.substr(0, at + word.size()).ends_with("detail");
    };
    return std::ranges::any_of(
        std::array{"wing", "feather", "tail", "hair", "skirt", "cape", "cloak", "antenna", "tentacle"}, says);
}

bool has_fingers(const RigShape& shape, const Limb& limb) {
    return limb.end != kNoJoint && std::ranges::any_of(shape.longest_path(limb.end), [&](std::int32_t joint) {
               return shape.children[joint].size() > 1;
           });
}

float unlikeness_to_arms(const RigShape& shape, const LimbPair& legs, const LimbPair& pair) {
    constexpr float kUsualLength = 0.39F;  // Of the shoulders' height.
    const glm::vec3 tops = between(shape, pair, &Limb::upper);
    const float height = length_of(shape, legs[0]) + glm::distance(tops, between(shape, legs, &Limb::upper));
    const float width = shape.distance(pair[0].upper, pair[1].upper);
    const float hip_width = shape.distance(legs[0].upper, legs[1].upper);
    return std::abs(std::log(std::max(length_of(shape, pair[0]) / (kUsualLength * height), 1e-3F))) +
           (has_fingers(shape, pair[0]) ? 0.0F : 1.0F) + (width > 1.1F * hip_width ? 0.0F : 0.5F);
}

std::string doubt_proportions(const RigShape& shape, const LimbPair& pair) {
    constexpr float kMostRatio = 3.0F;
    for (const Limb& limb : pair) {
        if (limb.end == kNoJoint) {
            continue;
        }
        const float upper = shape.distance(limb.upper, limb.lower);
        const float lower = shape.distance(limb.lower, limb.end);
        if (std::max(upper, lower) > kMostRatio * std::min(upper, lower)) {
            return fmt::format("'{}' lies too far from the middle of its limb to be a knee or an elbow",
                               shape.skeleton.names[limb.lower]);
        }
    }
    return {};
}

std::string doubt_arms(const RigShape& shape, const LimbPair& legs, const LimbPair& arms, bool are_named,
                       const std::vector<LimbPair>& others) {
    const glm::vec3 down = normalize_or(run_of(shape, legs), {0, -1, 0});
    const glm::vec3 trunk = between(shape, arms, &Limb::upper) - between(shape, legs, &Limb::upper);
    const glm::vec3 back = normalize_or(trunk, -down);
    const bool hangs_like_legs = glm::dot(normalize_or(run_of(shape, arms), -down), down) > 0.7F;
    // A file of clips may be saved on any frame, on which a person may crouch or crawl.
    const bool may_be_posed = are_named && !shape.is_skinned[legs[0].upper];
    const auto stands = [&](const LimbPair& pair) { return are_forelegs(shape, legs, pair); };
    if ((std::abs(glm::dot(back, down)) < 0.5F && std::abs(back.y) < 0.5F && hangs_like_legs) ||
        (!may_be_posed && std::ranges::any_of(others, stands))) {
        return "it stands on four legs";
    }
    if (!may_be_posed && glm::dot(back, down) > -0.35F) {
        return "its back does not rise from its legs";
    }
    if (moves_skin(shape, legs[0].upper) && !are_named && !moves_skin(shape, arms[0].upper)) {
        return fmt::format("'{}' moves no skin", shape.skeleton.names[arms[0].upper]);
    }
    const float arm = length_of(shape, arms[0]);
    const float shoulder_height = length_of(shape, legs[0]) + glm::length(trunk);
    if (!are_named && (shape.reach[arms[0].upper] > 1.1F * shoulder_height || arm < 0.2F * shoulder_height)) {
        return fmt::format("'{}' is too {} for an arm", shape.skeleton.names[arms[0].upper],
                           arm < 0.2F * shoulder_height ? "short" : "long");
    }
    return doubt_proportions(shape, arms);
}

}  // namespace sinew
