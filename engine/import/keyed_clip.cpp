#include "engine/import/keyed_clip.h"

#include <algorithm>
#include <cmath>
#include <limits>

#include "engine/asset/limits.h"
#include "engine/core/grouping.h"

namespace sinew {
namespace {

template <class Value>
bool drop_misplaced_keys(Track<Value>& track) {
    std::vector<std::uint32_t> kept;
    for (std::uint32_t key = 0; key < track.times.size(); ++key) {
        const double time = track.times[key];
        if (std::abs(time) < limits::kClipSeconds / 2 && (kept.empty() || time >= track.times[kept.back()])) {
            kept.push_back(key);
        }
    }
    if (kept.size() == track.times.size()) {
        return false;
    }
    track.times = gather(track.times, kept);
    for (auto* keys : {&track.values, &track.in_tangents, &track.out_tangents}) {
        *keys = keys->empty() ? *keys : gather(*keys, kept);
    }
    return true;
}

template <class Value>
void shrink_if_constant(Track<Value>& track) {
    const auto all_are = [](const std::vector<Value>& keys, const Value& wanted) {
        return std::ranges::count(keys, wanted) == std::ssize(keys);
    };
    const Value zero = track.values.front() * 0.0F;
    if (all_are(track.values, track.values.front()) && all_are(track.in_tangents, zero) &&
        all_are(track.out_tangents, zero)) {
        track = {.target = track.target, .times = {0.0}, .values = {track.values.front()}};
    }
}

constexpr std::array kUsualRates = {30.0, 24.0, 25.0, 60.0, 50.0, 48.0, 120.0, 100.0};

bool is_on_frame(double time, double fps) {
    return std::abs(time * fps - std::round(time * fps)) < 0.02;
}

/// The highest of the usual rates at which a track has a key on every frame, or 0. It may have more between
/// them.
double find_baked_rate(const Clip& clip) {
    double highest = 0.0;
    for_each_track(clip, [&](const auto& track) {
        for (const double fps : kUsualRates) {
            const double frames = std::round(clip.duration * fps);
            if (fps <= highest || frames < 4 || frames >= static_cast<double>(track.times.size())) {
                continue;
            }
            double next = 0.0;
            for (const double time : track.times) {
                next += std::abs(time * fps - next) < 0.02 ? 1 : 0;
            }
            highest = next > frames ? fps : highest;
        }
    });
    return highest;
}

/// That; or else the first of the usual rates on whose frames every key falls: those of the artist, if there
/// are any.
double infer_fps(const Clip& clip) {
    const bool has_marks =
        std::ranges::any_of(clip.key_marks, [](const auto& marks) { return !marks.empty(); });
    if (const double baked = has_marks ? 0.0 : find_baked_rate(clip); baked > 0.0) {
        return baked;
    }
    for (const double fps : kUsualRates) {
        const auto are_on_frames = [&](const auto& times) {
            return std::ranges::all_of(times, [&](double time) { return is_on_frame(time, fps); });
        };
        bool fits = std::ranges::all_of(clip.key_marks, are_on_frames);
        for_each_track(clip,
                       [&](const auto& track) { fits = fits && (has_marks || are_on_frames(track.times)); });
        if (fits) {
            return fps;
        }
    }
    return 30.0;
}

void mark_keys(std::size_t joint_count, Clip& clip) {
    clip.key_marks.resize(joint_count);
    for_each_joint_track_list(clip, [&](const auto& tracks) {
        for (const auto& track : tracks) {
            std::vector<float>& marks = clip.key_marks[track.target];
            if (!track.is_constant()) {
                const auto added = marks.insert(marks.end(), track.times.begin(), track.times.end());
                std::inplace_merge(marks.begin(), added, marks.end());
                marks.erase(std::unique(marks.begin(), marks.end()), marks.end());
            }
        }
    });
}

}  // namespace

void add_keyed_clip(Clip clip, Character& character) {
    bool dropped = false;
    for_each_track(clip, [&](auto& track) { dropped = drop_misplaced_keys(track) || dropped; });
    const auto drop_empty = [](auto& tracks) {
        std::erase_if(tracks, [](const auto& track) { return track.times.empty(); });
    };
    for_each_joint_track_list(clip, drop_empty);
    drop_empty(clip.properties);

    double start = std::numeric_limits<double>::max();
    for_each_track(clip, [&](const auto& track) { start = std::min(start, track.times.front()); });
    for_each_track(clip, [&](auto& track) {
        for (double& time : track.times) {
            time -= start;
        }
        clip.duration = std::max(clip.duration, track.times.back());
        shrink_if_constant(track);
    });
    if (clip.fps == 0.0) {
        clip.fps = infer_fps(clip);
    }
    if (start < std::numeric_limits<double>::max()) {
        set_start(start, clip);
    }
    if (clip.key_marks.empty()) {
        mark_keys(character.skeleton.size(), clip);
    }
    if (dropped) {
        warn_of_bad_keys(clip.take, character);
    }
    character.clips.push_back(std::move(clip));
}

std::vector<double> key_times_of(const std::vector<const Track<float>*>& tracks) {
    std::vector<double> times;
    for (const Track<float>* track : tracks) {
        std::ranges::copy_if(track->times, std::back_inserter(times),
                             [](double time) { return std::isfinite(time); });
    }
    std::ranges::sort(times);
    times.erase(std::unique(times.begin(), times.end()), times.end());
    return times;
}

void warn_of_bad_keys(const std::string& take, Character& character) {
    character.warn("bad-keys", "Take '" + take +
                                   "' has keys that are out of order or not numbers; they "
                                   "were dropped. Bake the animation and export again.");
}

void add_frames(std::uint32_t joint, const std::vector<Transform>& poses, double frame_time, Clip& clip) {
    const auto add = [&](auto& tracks, auto Transform::*part) {
        auto& track = tracks.emplace_back();
        track.target = joint;
        for (const Transform& pose : poses) {
            track.times.push_back(frame_time * static_cast<double>(track.times.size()));
            track.values.push_back(pose.*part);
        }
    };
    add(clip.translations, &Transform::translation);
    add(clip.rotations, &Transform::rotation);
    add(clip.scales, &Transform::scale);
}

}  // namespace sinew
