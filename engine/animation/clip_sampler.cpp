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

ClipSampler::ClipSampler(const Character& character, const Clip& clip, std::shared_ptr<const Pose> rest)
    : clip_(&clip), still_(rest ? std::move(rest) : std::make_shared<const Pose>(character)) {
    if (!clip.packed.empty()) {
        packed_ = std::make_shared<const PackedSampler>(character, clip);
        return;
    }
    Pose still = *still_;
    set_joints(
        clip, [](const auto& track) { return track.values.front(); }, still);
    for (const Track<float>& track : clip.properties) {
        still.properties()[track.target] = track.values.front();
        if (!track.is_constant()) {
            moving_properties_.push_back(&track);
        }
    }
    table_ = make_clip_table(clip, still);
    still_ = std::make_shared<const Pose>(std::move(still));
}

void ClipSampler::sample(double time, Pose& pose) const {
    if (!table_ && !packed_) {
        sample_tracks(time, pose);
        return;
    }
    const Pose& still = *still_;
    if (pose.joint_count() != still.joint_count() || pose.properties().size() != still.properties().size()) {
        pose = still;
    }
    time = within(*clip_, time);
    if (packed_) {
        packed_->sample(time, still, pose);
        return;
    }
    sample_table(*table_, still, time, pose);
    std::ranges::copy(still.properties(), pose.properties().begin());
    sample_properties(time, pose);
}

void ClipSampler::sample_tracks(double time, Pose& pose) const {
    time = within(*clip_, time);
    pose = *still_;
    if (packed_) {
        packed_->sample_all(time, pose);
        return;
    }
    set_joints(
        *clip_, [time](const auto& track) { return sinew::sample(track, time); }, pose);
    sample_properties(time, pose);
}

std::size_t ClipSampler::table_bytes() const {
    return packed_ ? packed_->bytes() : (table_ ? bytes_held(table_->coefficients) : 0);
}

void ClipSampler::sample_properties(double time, Pose& pose) const {
    for (const Track<float>* track : moving_properties_) {
        pose.properties()[track->target] = sinew::sample(*track, time);
    }
}

}  // namespace sinew
