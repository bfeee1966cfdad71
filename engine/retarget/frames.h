#pragma once

#include "engine/animation/clip_sampler.h"
#include "engine/animation/model_pose.h"

// From a clip to frames in model space, and back.
namespace sinew {

/// Plays a clip at its own frames, and between them as often as makes 60 a second. The character and the clip
/// must outlive it.
class FramePlayer {
public:
    FramePlayer(const Character& character, const Clip& clip);

    /// The count includes both ends.
    [[nodiscard]] std::size_t frame_count() const { return intervals_ + 1; }
    [[nodiscard]] double frame_time() const {
        return duration_ / static_cast<double>(std::max<std::size_t>(intervals_, 1));
    }

    /// The model-space pose at a frame, which is valid until the next call.
    std::span<const glm::mat4> at(std::size_t frame);
    std::span<const glm::mat4> at_time(double time);

private:
    const Skeleton& skeleton_;
    ClipSampler sampler_;
    double duration_;
    std::size_t intervals_;
    Pose pose_;
    ModelPose model_pose_;
};

/// Throws `Failure` if those are too many frames to hold.
void require_bakeable(const Skeleton& skeleton, const FramePlayer& timing);

/// Gathers evenly spaced frames into tracks. The skeleton must outlive it.
class ClipBaker {
public:
    /// Throws `Failure` if that is too many frames.
    ClipBaker(const Skeleton& skeleton, const FramePlayer& timing);
    /// It bakes only these joints. The others keep their tracks, and all keep their key marks.
    ClipBaker(const Skeleton& skeleton, const FramePlayer& timing, std::vector<bool> is_baked);

    void add(std::span<const glm::mat4> model_from_joint);
    /// For frames that are not evenly spaced. Times must increase.
    void add(std::span<const glm::mat4> model_from_joint, double time);

    /// Replaces the clip's joint tracks and key marks. What stays at rest gets no track.
    void write(Clip& clip) const;

private:
    const Skeleton& skeleton_;
    double frame_time_;
    std::vector<double> times_;
    std::vector<std::vector<Transform>> locals_;  ///< For each joint.
    std::vector<bool> is_baked_;                  ///< Empty for all.
    std::vector<bool> is_needed_;                 ///< It is baked, or lies above one that is.
};

}  // namespace sinew
