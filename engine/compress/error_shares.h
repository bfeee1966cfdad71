#pragma once

#include "engine/compress/probes.h"
#include "engine/compress/yardstick.h"

namespace sinew {

/// What is left to decide about a joint, once its constant tracks and its scale are fitted.
struct OpenJoint {
    bool slides = false;
    bool turns = false;
    float budget = 0.0F;  ///< The error budget that those tracks leave at this joint, in metres.
};

/// Distributes the error budget down the hierarchy.
///
/// A joint that turns can undo any error in the way that its parent faces, but none in where it stands. So a
/// joint gets the whole bound at the points that it carries rigidly, and only a share at the next joints that
/// turn. That share grows down each chain, which leaves every joint some room of its own.
class ErrorShares {
public:
    /// A virtual vertex, at which error is measured.
    struct Site {
        std::uint32_t joint;
        glm::vec3 direction;  ///< Along one of its axes, or zero for the joint itself.
        Probe probe;          ///< Its position is not set.
    };

    ErrorShares(const Skeleton& skeleton, std::vector<OpenJoint> joints);

    /// The virtual vertices and tolerances that constrain this joint's translation or rotation.
    [[nodiscard]] std::vector<Site> sites_of(std::uint32_t joint, Part part) const;

private:
    [[nodiscard]] Probe share_at(std::uint32_t joint) const;

    std::vector<OpenJoint> joints_;
    std::vector<std::vector<std::uint32_t>> children_;
    std::vector<float> depths_;   ///< The open tracks that move a joint's position.
    std::vector<float> heights_;  ///< The joints that turn, on the longest way down from it.
};

}  // namespace sinew
