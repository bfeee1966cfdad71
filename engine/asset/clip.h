#pragma once

#include <string>
#include <vector>

#include "engine/asset/track.h"

namespace sinew {

/// One take. A joint or property that has no track keeps its rest value.
struct Clip {
    std::string name;       ///< As shown: the file's stem stands in for a generic take name.
    std::string take;       ///< The name in the file.
    std::string source;     ///< The stem of the file that it came from.
    double duration = 0.0;  ///< Seconds.
    double fps = 30.0;      ///< The authored frame rate. Keyframes need not fall on frames.
    std::vector<Track<glm::vec3>> translations;
    std::vector<Track<glm::quat>> rotations;
    std::vector<Track<glm::vec3>> scales;
    std::vector<Track<float>> properties;
    /// For each joint, the times of the artist's keyframes. Tracks may hold more, to follow the artist's
    /// curves.
    std::vector<std::vector<float>> key_marks;
    /// The bytes of a compressed clip, which has these in place of tracks and key marks. See `PackedClip`.
    std::string packed;
    std::int32_t first_frame = 0;  ///< The number that its first frame has on the artist's timeline.
};

/// Calls `visit` with each of the three lists of joint tracks.
template <class AnyClip, class Visit>
void for_each_joint_track_list(AnyClip& clip, Visit&& visit) {
    visit(clip.translations);
    visit(clip.rotations);
    visit(clip.scales);
}

/// Calls `visit` with every track of the clip.
template <class AnyClip, class Visit>
void for_each_track(AnyClip& clip, Visit&& visit) {
    const auto visit_all = [&](auto& tracks) {
        for (auto& track : tracks) {
            visit(track);
        }
    };
    for_each_joint_track_list(clip, visit_all);
    visit_all(clip.properties);
}

/// Whether anything changes during the clip.
bool animates_anything(const Clip& clip);

/// The index of the last frame; the first is 0.
long last_frame(const Clip& clip);

/// The artist's number for the frame nearest to a time, which is in seconds from the clip's start.
long frame_number(const Clip& clip, double time);

/// Sets `first_frame` from the clip's start on the file's timeline, in seconds. `fps` must be set.
void set_start(double seconds, Clip& clip);

}  // namespace sinew
