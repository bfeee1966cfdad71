#pragma once

#include "engine/animation/root_motion.h"

namespace sinew {

/// The largest discontinuities of any joint where a clip loops, with its root motion extracted.
struct LoopSeam {
    float position_mm = 0.0F;
    std::uint32_t position_joint = 0;
    float velocity = 0.0F;  ///< Metres a second.
    std::uint32_t velocity_joint = 0;
};

/// Plays one clip with its root motion extracted and its loop seam smoothed. The library must outlive it.
class ClipPlayer {
public:
    /// `seam_seconds` is how long before and after the seam its jumps are spread over; 0 leaves them.
    ClipPlayer(const ClipLibrary& library, std::size_t clip, const RootMotionOptions& options,
               float seam_seconds);

    [[nodiscard]] const RootTrack& root() const { return root_; }
    [[nodiscard]] std::size_t clip() const { return clip_; }
    [[nodiscard]] const ClipStudy& study() const { return library_->study(clip_); }
    [[nodiscard]] const Gait& gait() const { return study().gait; }
    [[nodiscard]] double duration() const { return duration_; }

    /// Samples the pose relative to `root().at(time)`.
    void sample_in_place(double time, Pose& pose) const;
    void sample_with_root(double time, Pose& pose) const;

    [[nodiscard]] LoopSeam measure_seam() const;

private:
    /// How far from the seam velocities are measured: well inside the first and the last frame.
    [[nodiscard]] double instant() const;
    void mend_seam(double time, Pose& pose) const;

    const ClipLibrary* library_;
    std::size_t clip_;
    double duration_;
    RootTrack root_;
    double seam_seconds_ = 0.0;
    // These are laid out as poses are. The gaps are the clip's start minus its end.
    Pose start_;
    Pose value_gap_;
    Pose slope_gap_;
};

}  // namespace sinew
