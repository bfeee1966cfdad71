#include <algorithm>
#include <cmath>

#include "engine/edit/steps.h"

namespace sinew::edits {
namespace {

/// Appends the key that the track would need at `time`, so that it goes on from there as before.
template <class Value>
void add_cut(const Track<Value>& track, double time, double new_time, Track<Value>& result) {
    result.times.push_back(new_time);
    result.values.push_back(sample(track, time));
    if (track.interpolation != Interpolation::Cubic) {
        return;
    }
    const auto next = static_cast<std::size_t>(
        std::ranges::upper_bound(track.times, time + kKeyTimeTolerance) - track.times.begin());
    Value in = track.values.front() * 0.0F;
    Value out = in;
    if (next > 0 && time < track.times[next - 1] + kKeyTimeTolerance) {
        in = track.in_tangents[next - 1];
        out = next < track.times.size() ? track.out_tangents[next - 1] : out;
    } else if (next > 0 && next < track.times.size()) {
        const auto span = static_cast<float>(track.times[next] - track.times[next - 1]);
        const float t = static_cast<float>(time - track.times[next - 1]) / span;
        const Value& from = track.values[next - 1];
        const Value& to = track.values[next];
        const Value& leaving = track.out_tangents[next - 1];
        const Value& arriving = track.in_tangents[next];
        result.values.back() = hermite(from, leaving * span, to, arriving * span, t);
        in = out = (to - from) * (6 * t * (1 - t) / span) + leaving * ((1 - t) * (1 - 3 * t)) +
                   arriving * (t * (3 * t - 2));
    }
    result.in_tangents.push_back(in);
    result.out_tangents.push_back(out);
}

template <class Value>
Track<Value> trimmed(const Track<Value>& track, double start, double end) {
    const bool holds =
        end <= start || track.times.back() <= start || track.times.front() > end + kKeyTimeTolerance;
    if (holds || track.is_constant()) {
        return {.target = track.target, .times = {0.0}, .values = {sample(track, start)}};
    }
    Track<Value> result{track.target, track.interpolation};
    if (track.times.front() <= start + kKeyTimeTolerance) {
        add_cut(track, start, 0.0, result);
    }
    for (std::size_t key = 0; key < track.times.size(); ++key) {
        if (track.times[key] > start + kKeyTimeTolerance && track.times[key] <= end + kKeyTimeTolerance) {
            result.times.push_back(std::min(track.times[key], end) - start);
            result.values.push_back(track.values[key]);
            if (track.interpolation == Interpolation::Cubic) {
                result.in_tangents.push_back(track.in_tangents[key]);
                result.out_tangents.push_back(track.out_tangents[key]);
            }
        }
    }
    if (track.times.back() > end + kKeyTimeTolerance &&
        result.times.back() < end - start - kKeyTimeTolerance) {
        add_cut(track, end, end - start, result);
    }
    return result;
}

}  // namespace

void trim(FrameRange frames, Clip& clip) {
    const double start = std::min((frames.first - clip.first_frame) / clip.fps, clip.duration);
    const double end =
        frames.last < frames_of(clip).last ? (frames.last - clip.first_frame) / clip.fps : clip.duration;
    for_each_track(clip, [&](auto& track) { track = trimmed(track, start, end); });
    for (std::vector<float>& marks : clip.key_marks) {
        const double slack = 0.01 / clip.fps;
        std::erase_if(marks, [&](float time) { return time < start - slack || time > end + slack; });
        for (float& time : marks) {
            time = static_cast<float>(std::max(time - start, 0.0));
        }
    }
    clip.duration = end - start;
    clip.first_frame = frames.first;
}

void retime(float speed, double fps, Clip& clip) {
    Clip result = clip;
    result.fps = fps;
    if (clip.duration > 0.0) {
        result.duration = std::max(std::round(clip.duration / speed * fps), 1.0) / fps;
        const double stretch = result.duration / clip.duration;
        std::vector<double> times = even_frame_times(result);
        std::ranges::for_each(times, [&](double& time) { time /= stretch; });
        for_each_track(result, [&](auto& track) {
            track = flows(track) ? resampled(track, times) : track;
            std::ranges::for_each(track.times, [&](double& time) { time *= stretch; });
        });
        for (std::vector<float>& marks : result.key_marks) {
            std::ranges::for_each(marks, [&](float& time) {
                time = static_cast<float>(std::round(time * stretch * fps) / fps);
            });
            marks.erase(std::unique(marks.begin(), marks.end()), marks.end());
        }
    }
    clip = std::move(result);
}

}  // namespace sinew::edits
