#include "engine/animation/clip_sampler.h"

#include <algorithm>

namespace sinew {

ClipSampler::ClipSampler(const Character& character, const Clip& clip)
    : duration_(clip.duration), constants_(character) {
    const auto sort_out = [](const auto& tracks, auto& moving, const auto& set_constant) {
        for (const auto& track : tracks) {
            if (track.is_constant()) {
                set_constant(track.target, track.values.front());
            } else {
                moving.push_back(&track);
            }
        }
    };
    sort_out(clip.translations, translations_,
             [&](auto joint, auto value) { constants_.set_translation(joint, value); });
    sort_out(clip.rotations, rotations_,
             [&](auto joint, auto value) { constants_.set_rotation(joint, value); });
    sort_out(clip.scales, scales_, [&](auto joint, auto value) { constants_.set_scale(joint, value); });
    sort_out(clip.properties, properties_,
             [&](auto property, auto value) { constants_.properties()[property] = value; });
}

void ClipSampler::sample(double time, Pose& pose) const {
    time = std::clamp(time, 0.0, duration_);
    pose = constants_;
    for (const Track<glm::vec3>* track : translations_) {
        pose.set_translation(track->target, sinew::sample(*track, time));
    }
    for (const Track<glm::quat>* track : rotations_) {
        pose.set_rotation(track->target, sinew::sample(*track, time));
    }
    for (const Track<glm::vec3>* track : scales_) {
        pose.set_scale(track->target, sinew::sample(*track, time));
    }
    for (const Track<float>* track : properties_) {
        pose.properties()[track->target] = sinew::sample(*track, time);
    }
}

}  // namespace sinew
