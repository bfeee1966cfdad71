#include "engine/retarget/frames.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/animation/model_to_local.h"
#include "engine/core/error.h"
#include "engine/core/text.h"
#include "engine/platform/background_thread.h"

namespace sinew {
namespace {

constexpr std::size_t kMostBakedPoses = 10'000'000;

std::size_t count_intervals(const Clip& clip) {
    const double frames = std::max(std::round(clip.duration * clip.fps), 1.0) * std::ceil(59.0 / clip.fps);
    return clip.duration > 0.0 ? static_cast<std::size_t>(std::min(frames, 1e12)) : 0;
}

/// What differs from the rest pose only by rounding is put back, and so is what a zero scale has lost.
Transform tidied(Transform local, const Transform& rest, const glm::mat4& model_from_parent) {
    const float rounding = 1e-5F + 1e-6F * glm::length(position_of(model_from_parent));
    if (!(glm::length(glm::mat3(model_from_parent) * (local.translation - rest.translation)) > rounding)) {
        local.translation = rest.translation;
    }
    if (!(angle_between(local.rotation, rest.rotation) > 2e-5F)) {
        local.rotation = rest.rotation;
    }
    if (!(glm::distance(local.scale, rest.scale) > 1e-4F * glm::length(rest.scale))) {
        local.scale = rest.scale;
    }
    return std::isfinite(glm::length(local.translation) + glm::length(local.scale)) ? local : rest;
}

}  // namespace

FramePlayer::FramePlayer(const Character& character, const Clip& clip)
    : skeleton_(character.skeleton),
      sampler_(character, clip),
      duration_(clip.duration),
      intervals_(count_intervals(clip)),
      pose_(character) {}

std::span<const glm::mat4> FramePlayer::at(std::size_t frame) {
    give_way();
    return at_time(static_cast<double>(frame) * frame_time());
}

std::span<const glm::mat4> FramePlayer::at_time(double time) {
    sampler_.sample(time, pose_);
    local_to_model(skeleton_, pose_, model_pose_);
    return model_pose_.model_from_joint;
}

void require_bakeable(const Skeleton& skeleton, const FramePlayer& timing) {
    if (timing.frame_count() * skeleton.size() > kMostBakedPoses) {
        fail(fmt::format("it has more than the limit of {} joint poses", with_thousands(kMostBakedPoses)),
             "Export it in shorter takes.");
    }
}

ClipBaker::ClipBaker(const Skeleton& skeleton, const FramePlayer& timing)
    : skeleton_(skeleton), frame_time_(timing.frame_time()), locals_(skeleton.size()) {
    require_bakeable(skeleton, timing);
}

ClipBaker::ClipBaker(const Skeleton& skeleton, const FramePlayer& timing, std::vector<bool> is_baked)
    : ClipBaker(skeleton, timing) {
    is_needed_ = is_baked_ = std::move(is_baked);
    for (std::size_t joint = skeleton.size(); joint-- > 0;) {
        if (is_needed_[joint] && skeleton.parents[joint] != kNoJoint) {
            is_needed_[skeleton.parents[joint]] = true;
        }
    }
}

void ClipBaker::add(std::span<const glm::mat4> model_from_joint) {
    add(model_from_joint, frame_time_ * static_cast<double>(times_.size()));
}

void ClipBaker::add(std::span<const glm::mat4> model_from_joint, double time) {
    give_way();
    times_.push_back(time);
    std::vector<ScaleParts> placed(skeleton_.size());
    for (std::size_t joint = 0; joint < skeleton_.size(); ++joint) {
        if (!is_needed_.empty() && !is_needed_[joint]) {
            continue;
        }
        const ScaleParts parent =
            skeleton_.parents[joint] == kNoJoint ? ScaleParts() : placed[skeleton_.parents[joint]];
        const Transform& rest = skeleton_.rest[joint];
        const ScaleInheritance mode = skeleton_.inheritance[joint];
        Transform local =
            tidied(local_below(parent, mode, model_from_joint[joint], rest.scale), rest, parent.matrix());
        local.rotation =
            aligned_with(local.rotation, (locals_[joint].empty() ? rest : locals_[joint].back()).rotation);
        placed[joint] = place_below(parent, mode, local);
        locals_[joint].push_back(local);
    }
}

void ClipBaker::write(Clip& clip) const {
    const auto is_baked = [this](std::uint32_t joint) { return is_baked_.empty() || is_baked_[joint]; };
    for_each_joint_track_list(clip, [&](auto& tracks) {
        std::erase_if(tracks, [&](const auto& track) { return is_baked(track.target); });
    });
    if (is_baked_.empty()) {
        clip.key_marks.assign(skeleton_.size(), {});
    }
    for (std::uint32_t joint = 0; joint < skeleton_.size(); ++joint) {
        if (!is_baked(joint)) {
            continue;
        }
        const std::vector<Transform>& frames = locals_[joint];
        const auto write_track = [&](auto& tracks, auto Transform::*part) {
            const bool is_constant = std::ranges::count(frames, frames[0].*part, part) == std::ssize(frames);
            if (is_constant && frames[0].*part == skeleton_.rest[joint].*part) {
                return;
            }
            auto& track = tracks.emplace_back();
            track.target = joint;
            for (std::size_t frame = 0; frame < (is_constant ? 1 : frames.size()); ++frame) {
                track.times.push_back(times_[frame]);
                track.values.push_back(frames[frame].*part);
            }
        };
        write_track(clip.translations, &Transform::translation);
        write_track(clip.rotations, &Transform::rotation);
        write_track(clip.scales, &Transform::scale);
    }
}

}  // namespace sinew
