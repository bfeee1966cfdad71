#pragma once

#include <functional>
#include <memory>

#include "engine/asset/packed/coded_track.h"

namespace sinew {

/// A time at which tracks are fitted: a frame, or a key of the source between two. The fitters' "frames" are
/// indices of these.
struct Moment {
    std::uint32_t tick;
    double time;           ///< The error bound holds here, which may be up to a tick away.
    bool is_held = false;  ///< The tick takes the value at that time, and not one on a line through it.
};

/// A track's tolerance at the frames of one block, all at once.
class BlockTolerance {
public:
    virtual ~BlockTolerance() = default;

    /// `Tolerance::excess` for each frame, given the three coordinates of its point in the chart. It is zero
    /// after the last frame.
    [[nodiscard]] virtual WaveRow excesses(const std::array<WaveRow, 3>& points) const = 0;
};

/// One track's error tolerance at each frame. It gives squared errors, scaled so that 1 is the limit.
class Tolerance {
public:
    virtual ~Tolerance() = default;

    /// The squared error that this value would leave.
    [[nodiscard]] virtual float excess(std::uint32_t frame, const glm::vec4& value) const = 0;
    /// The squared distance between two values.
    [[nodiscard]] virtual float spread(std::uint32_t frame, const glm::vec4& first,
                                       const glm::vec4& second) const = 0;

    /// For fewer than `kLongestBlock` frames. The arguments and this tolerance must outlive the result.
    [[nodiscard]] virtual std::unique_ptr<BlockTolerance> in_block(std::span<const std::uint32_t> frames,
                                                                   const Chart& chart) const;
};

/// A discontinuity in a raw track.
struct Jump {
    double time;
    glm::vec4 before;
    glm::vec4 after;
};

/// What a raw track does that its frames do not show.
struct TrackManner {
    bool steps = false;
    std::vector<Jump> jumps;
    bool is_curved = false;  ///< Between frames it is nearer to a spline than to straight lines.
};

/// All that a fitter knows of a track.
struct TrackGoal {
    static constexpr std::int32_t kNoFrame = -1;

    /// A candidate keyframe: a moment, or one side of a discontinuity.
    struct Sample {
        std::uint32_t tick;
        glm::vec4 aim;                  ///< The target value. Neighbouring quaternions are in one hemisphere.
        std::int32_t frame = kNoFrame;  ///< The index of its moment.
        bool is_at_jump = false;
    };

    Slot slot;
    glm::vec4 rest;
    const Tolerance& tolerance;
    std::uint32_t spans = 0;
    std::vector<Sample> samples;
    bool steps = false;
    bool is_curved = false;
    bool loops = false;    ///< It must end exactly as it starts. Its first and last target values are equal.
    glm::vec3 bone{0.0F};  ///< For a rotation, toward what it carries. Turning about this matters least.
    std::function<void()> poll = [] {};  ///< Called often, from any thread. It may throw, to stop the work.

    /// Fills in the samples and the manner, from a target value for each frame.
    void take_aims(std::span<const glm::vec4> aims, const TrackManner& manner, const FrameGrid& grid);
    /// The same, from one for each moment.
    void take_aims(std::span<const glm::vec4> aims, const TrackManner& manner, const FrameGrid& grid,
                   std::span<const Moment> moments);

    [[nodiscard]] bool allows(const Sample& sample, const glm::vec4& value) const {
        return sample.frame == kNoFrame || tolerance.excess(sample.frame, value) <= 1.0F;
    }
};

/// One way to store a track within its tolerance.
struct Fit {
    CodedTrack track;  ///< With no keyframes, it stands for the rest value.
    std::size_t bits = 0;
    std::vector<glm::vec4> values;  ///< As decoded, at each moment.
};

}  // namespace sinew
