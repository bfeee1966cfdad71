#pragma once

#include <optional>

#include "engine/animation/pose.h"

namespace sinew {

/// A clip's joint tracks, rearranged to be sampled all at once.
///
/// Time is cut into segments at every keyframe of every track. Within a segment each track is a single
/// polynomial, whatever its interpolation, so one search and one pass over contiguous memory give the whole
/// pose, as exactly as the tracks do.
struct ClipTable {
    static constexpr std::size_t kLanes = 8;

    std::vector<double> starts;  ///< Each segment's start time. The last is the clip's end, and holds.
    std::vector<float> inverse_spans;
    /// The segment in which each of many equal slices of time begins, so that the search is over one or two.
    std::vector<std::uint32_t> first_in_slice;
    double slices_per_second = 0.0;

    // Offsets into a pose's rows, each of `kLanes` joints, grouped by the highest polynomial degree
    // among those joints. A "turn" is the X row of a rotation, and stands for all four rows.
    std::vector<std::uint32_t> held;
    std::vector<std::uint32_t> straight_turns;
    std::vector<std::uint32_t> curved_turns;
    std::vector<std::uint32_t> straight;
    std::vector<std::uint32_t> curved;

    /// For each segment, in the order above: two coefficients for each linear row and four for each cubic
    /// one, lowest degree first.
    AlignedVector<float> coefficients;
    std::size_t segment_size = 0;
};

/// `still` has the values of what does not move. There is no table if it would be many times larger than the
/// clip, as when long tracks have their keys at unrelated times.
std::optional<ClipTable> make_clip_table(const Clip& clip, const Pose& still);

/// Fills the rows of a pose of the same character, for a time within the clip.
void sample_table(const ClipTable& table, const Pose& still, double time, Pose& pose);

}  // namespace sinew
