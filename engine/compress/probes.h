#pragma once

#include "engine/animation/model_pose.h"
#include "engine/compress/track_goal.h"

namespace sinew {

/// A virtual vertex: a point that a joint carries, and its error tolerance.
struct Probe {
    glm::vec3 position;  ///< In the joint's unscaled frame.
    float allowance;     ///< Metres.
    /// The tolerance is at least the error at the target value, plus this fraction of what that leaves of
    /// `ceiling`.
    float slack;
    float ceiling;
    bool is_promised;  ///< The error bound applies to it. The others only leave room for descendants.
};

/// The tolerance of a joint's translation or rotation, below a parent that is already decoded: no probe's
/// error may exceed its allowance. So the joint compensates for its parent's error as far as it can.
class ProbeTolerance final : public Tolerance {
public:
    ProbeTolerance(Part part, ScaleInheritance mode) : part_(part), mode_(mode) {}

    /// Adds the next frame, and returns its target value. `local` is the joint as far as it is decoded, and
    /// `right` is the exact result. At a loop seam the target does not depend on the parent's position, which
    /// may have travelled.
    glm::vec4 add_frame(const ScaleParts& parent, const Transform& local, const ScaleParts& right,
                        std::span<const Probe> probes, bool is_at_seam);

    /// Makes room for all frames, so that several threads can `set_frame`, which is otherwise as `add_frame`.
    void resize(std::size_t frames, std::size_t probes);
    glm::vec4 set_frame(std::uint32_t index, const ScaleParts& parent, const Transform& local,
                        const ScaleParts& right, std::span<const Probe> probes, bool is_at_seam);

    [[nodiscard]] std::unique_ptr<BlockTolerance> in_block(std::span<const std::uint32_t> frames,
                                                           const Chart& chart) const override;
    [[nodiscard]] float excess(std::uint32_t frame, const glm::vec4& value) const override;
    [[nodiscard]] float spread(std::uint32_t frame, const glm::vec4& first,
                               const glm::vec4& second) const override;

private:
    struct Frame {
        glm::mat3 space;    ///< What the value acts in.
        glm::mat3 right;    ///< The joint's unscaled axes, as they should be.
        glm::mat3 turned;   ///< For a translation: how far those are off.
        glm::vec3 shifted;  ///< How far the joint is off, with the value at `start`.
        glm::vec3 start;
    };

    /// Four probes as a structure of arrays, so that the compiler vectorizes their test.
    struct Quartet {
        std::array<float, 4> x{}, y{}, z{}, weight{};
    };

    /// The matrix that takes a probe to its error.
    [[nodiscard]] glm::mat4x3 miss(const Frame& frame, const glm::vec4& value) const;
    [[nodiscard]] float worst(std::uint32_t frame, const glm::mat4x3& miss) const;

    Part part_;
    ScaleInheritance mode_;
    std::vector<Frame> frames_;
    std::vector<Quartet> quartets_;
    std::size_t probe_count_ = 0;
    std::size_t quartets_per_frame_ = 0;
};

/// The inverse, or an approximate pseudo-inverse of a singular matrix.
glm::mat3 inverse_or_nearest(const glm::mat3& matrix);

}  // namespace sinew
