#pragma once

#include <array>

#include "engine/core/error.h"
#include "engine/ik/joint_limit.h"

namespace sinew {

constexpr std::size_t kMostChainJoints = 256;

struct CcdChain {
    std::vector<std::uint32_t> joints;  ///< Those that turn, topmost first, and then the end.
    std::vector<JointLimit> limits;     ///< One limit for each joint that turns.
};

/// The `bones` joints above `end`, each with its limit out of `limits`. One that cannot work is a usage
/// error.
Result<CcdChain> make_ccd_chain(const Skeleton& skeleton, std::span<const glm::mat4> bind, std::uint32_t end,
                                int bones, std::span<const JointLimit> limits);

/// Cyclic coordinate descent (CCD). It starts from the animation every time, so it is stateless. A weight
/// under 1 fades back toward the animation. Returns the distance left, in metres.
float solve_ccd(const CcdChain& chain, const glm::vec3& target, float weight, const RigPose& pose);

}  // namespace sinew
