#pragma once

#include <algorithm>
#include <cstdint>
#include <type_traits>
#include <vector>

#include "engine/math/rotation.h"
#include "engine/math/spline.h"

namespace sinew {

enum class Interpolation : std::uint8_t { Step, Linear, Cubic };

/// A time this close before a keyframe counts as on it, in seconds: frame 7 at 30 fps is typed as 0.233333,
/// and must still show the step that happens there.
constexpr double kKeyTimeTolerance = 2e-6;

/// The keyframes of one value. It is clamped before the first and after the last. Two keyframes at one time
/// make a discontinuity, and the later of them holds at that time.
template <class Value>
struct Track {
    std::uint32_t target = 0;  ///< The index of a joint or of a property.
    Interpolation interpolation = Interpolation::Linear;
    std::vector<double> times;  ///< Seconds from the clip's start, never decreasing. At least one.
    std::vector<Value> values;
    std::vector<Value> in_tangents;  ///< The slope per second into each keyframe. Cubic tracks only.
    std::vector<Value> out_tangents;

    [[nodiscard]] bool is_constant() const { return times.size() == 1; }
};

/// Samples the track at any time. It caches no cursor, so seeking costs the same as playing.
template <class Value>
Value sample(const Track<Value>& track, double time) {
    constexpr bool kIsRotation = std::is_same_v<Value, glm::quat>;
    const auto after = std::upper_bound(track.times.begin(), track.times.end(), time + kKeyTimeTolerance);
    if (after == track.times.begin()) {
        return track.values.front();
    }
    const auto key = static_cast<std::size_t>(after - track.times.begin()) - 1;
    if (after == track.times.end() || track.interpolation == Interpolation::Step) {
        return track.values[key];
    }
    const double span = *after - track.times[key];
    const auto t = static_cast<float>(std::max(0.0, time - track.times[key]) / span);
    const Value& from = track.values[key];
    const Value& to = track.values[key + 1];
    if (track.interpolation == Interpolation::Linear) {
        if constexpr (kIsRotation) {
            return interpolate_rotation(from, to, t);
        } else {
            return from + (to - from) * t;
        }
    }
    const auto seconds = static_cast<float>(span);
    const Value value =
        hermite(from, track.out_tangents[key] * seconds, to, track.in_tangents[key + 1] * seconds, t);
    if constexpr (kIsRotation) {
        return glm::normalize(value);
    } else {
        return value;
    }
}

/// Applies a linear `map` to the track, and then adds `offset` to its values.
template <class Value, class Map>
void map_track(Track<Value>& track, const Map& map, const Value* offset = nullptr) {
    for (auto* keys : {&track.values, &track.in_tangents, &track.out_tangents}) {
        for (Value& key : *keys) {
            key = map(key);
        }
    }
    for (std::size_t key = 0; offset != nullptr && key < track.values.size(); ++key) {
        track.values[key] += *offset;
    }
}

}  // namespace sinew
