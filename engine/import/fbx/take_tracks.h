#pragma once

#include "engine/import/fbx/clips.h"
#include "engine/import/fbx/take_ranges.h"

namespace sinew::fbx {

/// Gives the clip tracks that follow a range of the take's curves, and its key marks. Returns the time from
/// the clip's start at which a cycle stops repeating too early, if one does.
std::optional<double> add_tracks(const Take& take, const TimeRange& range, const Hierarchy& hierarchy,
                                 const std::vector<PropertySource>& sources, Clip& clip);

}  // namespace sinew::fbx
