#pragma once

#include <optional>

#include "engine/import/fbx/layers.h"
#include "engine/import/fbx/settings.h"

namespace sinew::fbx {

/// Seconds on the file's timeline.
struct TimeRange {
    double start = 0.0;
    double stop = 0.0;
};

/// The least range that holds both.
TimeRange join(const std::optional<TimeRange>& first, const TimeRange& second);

/// What a take says of itself in its properties, or else in the "Takes" section.
std::optional<TimeRange> stated_range(const Object& stack, const Document& document,
                                      const Settings& settings);

/// From the first key to the last of the curves that move, or of all curves if none does.
std::optional<TimeRange> keyed_range(const Take& take);

/// Whether any curve moves from one key to the next outside the range, give or take half a frame.
bool moves_outside(const Take& take, const TimeRange& range, double fps);

}  // namespace sinew::fbx
