#pragma once

#include "engine/compress/probes.h"
#include "engine/compress/yardstick.h"

namespace sinew {

/// What is left to decide about a joint, once the tracks that stand still and the scales are fitted.
struct OpenJoint {
    bool slides = false;
    bool turns = false;
    float budget = 0.0F;  ///< What those have left of the bound at this joint, in metres.
};

/// Shares the bound out down the hierarchy.
///
/// A joint that turns can undo any error in the way that its parent faces, but none in where it stands. So a
/// joint gets the whole bound at the points that it carries rigidly, and only a share at the next joints that
/// turn. That share grows down each chain, which leaves every joint some room of its own.
class ErrorShares {
public:
    /// A place to measure at.
    struct Site {
        std::uint32_t joint;
        glm::vec3 direction;  ///< Along one of its axes, or zero for the joint itself.
        Probe probe;          ///< All but its position.
    };

    ErrorShares(const Skeleton& skeleton, std::vector<OpenJoint> joints);

    /// Where the translation or the rotation of this joint must keep to what.
    [[nodiscard]] std::vector<Site> sites_of(std::uint32_t joint, Part part) const;

private:
    [[nodiscard]] Probe share_at(std::uint32_t joint) const;

    std::vector<OpenJoint> joints_;
    std::vector<std::vector<std::uint32_t>> children_;
    std::vector<float> depths_;   ///< The open tracks that move a joint's position.
    std::vector<float> heights_;  ///< The joints that turn, on the longest way down from it.
};

}  // namespace sinew
