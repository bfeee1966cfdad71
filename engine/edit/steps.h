#pragma once

#include "engine/animation/clip_library.h"
#include "engine/edit/edit_clip.h"

// The steps of an edit, each of which has a file here. They take clips that are not compressed, and throw
// `Failure` before they have changed anything.
namespace sinew::edits {

/// The poses in the range stay exactly as they were, between frames too.
void trim(FrameRange frames, Clip& clip);
void retime(float speed, double fps, Clip& clip);
/// Returns how many there were.
std::size_t mend_flips(const Character& character, Clip& clip);
EditReport::Smoothing smooth(const Character& character, float strength, Clip& clip);
EditReport::Facing face_forward(const EditedBody& subject, Clip& clip);
void close_loop(const EditedBody& subject, Clip& clip);
/// Adds to `problems` what it leaves as it is.
EditReport::Feet lock_feet(const EditedBody& subject, Clip& clip, std::vector<std::string>& problems);

/// The furthest that a bone jumps from the clip's last frame to its first, with root motion taken out.
float measure_seam(const Character& character, const Clip& clip);

/// A copy of one clip on a skeleton, for the analyses that ask for a library.
struct LoneClip {
    LoneClip(const Character& owner, const Clip& clip)
        : character{.skeleton = owner.skeleton, .properties = owner.properties, .clips = {clip}},
          library(character) {}
    LoneClip(const LoneClip&) = delete;  // The library points into the character.
    LoneClip& operator=(const LoneClip&) = delete;

    Character character;
    ClipLibrary library;
};

/// The hips of a humanoid, or else the joint at which the trunk forks.
std::optional<std::uint32_t> hips_of(const EditedBody& subject);

/// In a skeleton without bones, every joint counts as one.
std::vector<std::uint32_t> bones_of(const Skeleton& skeleton);

/// The times of a clip's frames, evenly spaced from its start to its end. Throws `Failure` at too many.
std::vector<double> even_frame_times(const Clip& clip);

/// Steps are meant, and a constant needs no keys.
template <class Value>
bool flows(const Track<Value>& track) {
    return !track.is_constant() && track.interpolation != Interpolation::Step;
}

/// The track with a linear key at each of these times. Its quaternions never change their sign.
template <class Value>
Track<Value> resampled(const Track<Value>& track, const std::vector<double>& times) {
    Track<Value> result{.target = track.target, .times = times};
    for (const double time : times) {
        Value value = sample(track, time);
        if constexpr (std::is_same_v<Value, glm::quat>) {
            value = aligned_with(value, result.values.empty() ? value : result.values.back());
        }
        result.values.push_back(value);
    }
    return result;
}

/// Calls `visit` with each track that flows, except those of visibility, which is on or off.
template <class Visit>
void for_each_flowing_track(const Character& character, Clip& clip, const Visit& visit) {
    for_each_track(clip, [&]<class Value>(Track<Value>& track) {
        const bool is_switch = std::is_same_v<Value, float> &&
                               character.properties[track.target].kind == PropertyKind::Visibility;
        if (flows(track) && !is_switch) {
            visit(track);
            if constexpr (std::is_same_v<Value, glm::quat>) {
                map_track(track, [](const glm::quat& sum) { return glm::normalize(sum); });
            }
        }
    });
}

}  // namespace sinew::edits
