#pragma once

#include "engine/compress/track_goal.h"

namespace sinew {

/// A track's aims as points of one chart.
struct ChartedTrack {
    TrackHeader header;  ///< With the chart, and as yet no coding or ladders.
    Chart chart;
    std::vector<glm::vec4> points;  ///< For each sample.
    glm::vec3 room{0.0F};           ///< How far each channel may usually stray on its own.
};

/// The charts that are worth trying, the likeliest first. A rotation that spins round and round has none.
std::vector<ChartedTrack> find_charts(const TrackGoal& goal);

/// How far each channel may stray on its own, on average over some of the samples from `first` to `last`.
glm::vec3 find_room(const TrackGoal& goal, const ChartedTrack& charted, std::size_t first, std::size_t last);

/// Gives the header ladders that cover the points, with steps no larger than these. It fails if they would be
/// too long.
bool make_ladders(std::span<const glm::vec4> points, const glm::vec3& steps, TrackHeader& header);

}  // namespace sinew
