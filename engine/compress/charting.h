#pragma once

#include "engine/compress/track_goal.h"

namespace sinew {

/// A track's target values as points of one `Chart` (a parameterization).
struct ChartedTrack {
    TrackHeader header;  ///< It has the chart, but no coding or quantizers yet.
    Chart chart;
    std::vector<glm::vec4> points;  ///< For each sample.
    glm::vec3 room{0.0F};           ///< The typical error tolerance of each channel on its own.
};

/// The charts that are worth trying, the likeliest first. A rotation that spins round and round has none.
std::vector<ChartedTrack> find_charts(const TrackGoal& goal);

/// The error tolerance of each channel on its own, averaged over some samples from `first` to `last`.
glm::vec3 find_room(const TrackGoal& goal, const ChartedTrack& charted, std::size_t first, std::size_t last);

/// Gives the header quantizers that cover the points, with steps no larger than these. It fails if they would
/// need too many bits.
bool make_ladders(std::span<const glm::vec4> points, const glm::vec3& steps, TrackHeader& header);

}  // namespace sinew
