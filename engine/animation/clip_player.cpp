#include "engine/animation/clip_player.h"

#include <algorithm>
#include <array>

namespace sinew {
namespace {

/// `sum += factor * term`, number by number.
void add_scaled(Pose& sum, const Pose& term, float factor) {
    const auto add = [factor](std::span<float> to, std::span<const float> from) {
        std::ranges::transform(to, from, to.begin(), [factor](float a, float b) { return a + factor * b; });
    };
    for (std::size_t row = 0; row < Pose::kRowCount; ++row) {
        add(sum.row(row), term.row(row));
    }
    add(sum.properties(), term.properties());
}

/// Quaternions can be added componentwise only when they lie in one hemisphere.
void align_rotations(Pose& pose, const Pose& side) {
    for (std::size_t joint = 0; joint < pose.joint_count(); ++joint) {
        pose.set_rotation(joint, glm::normalize(aligned_with(pose.transform(joint).rotation,
                                                             side.transform(joint).rotation)));
    }
}

/// Just after the start, and just before the end: the start, an instant on, an instant before the end, the
/// end.
std::array<Pose, 4> sample_around_seam(const ClipPlayer& player, double instant) {
    const std::array times = {0.0, instant, player.duration() - instant, player.duration()};
    std::array<Pose, 4> poses;
    for (std::size_t i = 0; i < poses.size(); ++i) {
        player.sample_in_place(times[i], poses[i]);
        align_rotations(poses[i], poses[0]);
    }
    return poses;
}

}  // namespace

ClipPlayer::ClipPlayer(const ClipLibrary& library, std::size_t clip, const RootMotionOptions& options,
                       float seam_seconds)
    : library_(&library),
      clip_(clip),
      duration_(library.character().clips[clip].duration),
      root_(library, clip, options) {
    if (seam_seconds <= 0.0F || duration() <= 0.0) {
        return;
    }
    const auto [start, after_start, before_end, end] = sample_around_seam(*this, instant());
    start_ = value_gap_ = start;
    add_scaled(value_gap_, end, -1.0F);
    slope_gap_ = after_start;
    add_scaled(slope_gap_, start, -1.0F);
    add_scaled(slope_gap_, end, -1.0F);
    add_scaled(slope_gap_, before_end, 1.0F);
    seam_seconds_ = std::min<double>(seam_seconds, duration() / 2);
}

double ClipPlayer::instant() const {
    return std::min(0.1 / library_->character().clips[clip_].fps, duration() / 4);
}

void ClipPlayer::sample_in_place(double time, Pose& pose) const {
    time = std::clamp(time, 0.0, duration());
    library_->sampler(clip_).sample(time, pose);
    root_.move(inverse(root_.at(time)), pose);
    if (std::min(time, duration() - time) < seam_seconds_) {
        mend_seam(time, pose);
    }
}

void ClipPlayer::sample_with_root(double time, Pose& pose) const {
    if (seam_seconds_ == 0.0) {
        library_->sampler(clip_).sample(time, pose);
        return;
    }
    sample_in_place(time, pose);
    root_.move(root_.at(time), pose);
}

/// Each side of the seam gives way by half of both gaps, along a cubic that is level where it begins.
void ClipPlayer::mend_seam(double time, Pose& pose) const {
    const bool is_near_end = time > duration() / 2;
    const double nearness = 1 - (is_near_end ? duration() - time : time) / seam_seconds_;
    align_rotations(pose, start_);
    add_scaled(pose, value_gap_,
               static_cast<float>(hermite(0.0, 0.0, is_near_end ? 0.5 : -0.5, 0.0, nearness)));
    add_scaled(pose, slope_gap_,
               static_cast<float>(hermite(0.0, 0.0, 0.0, 0.5 * seam_seconds_ / instant(), nearness)));
    align_rotations(pose, start_);
}

LoopSeam ClipPlayer::measure_seam() const {
    LoopSeam seam;
    if (duration() <= 0.0) {
        return seam;
    }
    const Skeleton& skeleton = library_->character().skeleton;
    const std::array<Pose, 4> poses = sample_around_seam(*this, instant());
    std::array<ModelPose, 4> models;
    for (std::size_t i = 0; i < poses.size(); ++i) {
        local_to_model(skeleton, poses[i], models[i]);
    }
    for (std::uint32_t joint = 0; joint < skeleton.size(); ++joint) {
        const auto at = [&](std::size_t i) { return position_of(models[i].model_from_joint[joint]); };
        const float position_mm = 1000 * glm::distance(at(0), at(3));
        const float velocity = glm::distance(at(1) - at(0), at(3) - at(2)) / static_cast<float>(instant());
        if (position_mm > seam.position_mm) {
            seam.position_mm = position_mm;
            seam.position_joint = joint;
        }
        if (velocity > seam.velocity) {
            seam.velocity = velocity;
            seam.velocity_joint = joint;
        }
    }
    return seam;
}

}  // namespace sinew
