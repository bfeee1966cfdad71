#include "engine/animation/clip_sampler.h"

#include <algorithm>

#include "engine/animation/packed_sampler.h"

namespace sinew {
namespace {

void set_joints(const Clip& clip, const auto& value_of, Pose& pose) {
    for (const Track<glm::vec3>& track : clip.translations) {
        pose.set_translation(track.target, value_of(track));
    }
    for (const Track<glm::quat>& track : clip.rotations) {
        pose.set_rotation(track.target, value_of(track));
    }
    for (const Track<glm::vec3>& track : clip.scales) {
        pose.set_scale(track.target, value_of(track));
    }
}

/// A time that is not a number counts as the start.
double within(const Clip& clip, double time) {
    return time > 0.0 ? std::min(time, clip.duration) : 0.0;
}

}  // namespace

ClipSampler::ClipSampler(const Character& character, const Clip& clip) : clip_(&clip), still_(character) {
    if (!clip.packed.empty()) {
        packed_ = std::make_shared<const PackedSampler>(character, clip);
        packed_->sample_all(0.0, still_);
        return;
    }
    set_joints(
        clip, [](const auto& track) { return track.values.front(); }, still_);
    for (const Track<float>& track : clip.properties) {
        still_.properties()[track.target] = track.values.front();
        if (!track.is_constant()) {
            moving_properties_.push_back(&track);
        }
    }
    table_ = make_clip_table(clip, still_);
}

void ClipSampler::sample(double time, Pose& pose) const {
    if (packed_) {
        pose = still_;
        packed_->sample_moving(within(*clip_, time), pose);
        return;
    }
    if (!table_) {
        sample_tracks(time, pose);
        return;
    }
    if (pose.joint_count() != still_.joint_count() ||
        pose.properties().size() != still_.properties().size()) {
        pose = still_;
    }
    time = within(*clip_, time);
    sample_table(*table_, still_, time, pose);
    std::ranges::copy(still_.properties(), pose.properties().begin());
    sample_properties(time, pose);
}

void ClipSampler::sample_tracks(double time, Pose& pose) const {
    time = within(*clip_, time);
    pose = still_;
    if (packed_) {
        packed_->sample_all(time, pose);
    }
    set_joints(
        *clip_, [time](const auto& track) { return sinew::sample(track, time); }, pose);
    sample_properties(time, pose);
}

void ClipSampler::sample_properties(double time, Pose& pose) const {
    for (const Track<float>* track : moving_properties_) {
        pose.properties()[track->target] = sinew::sample(*track, time);
    }
}

}  // namespace sinew
