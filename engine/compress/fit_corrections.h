#pragma once

#include "engine/compress/charting.h"

namespace sinew {

/// The samples of a DST-coded track between one frame and the next.
struct FrameGap {
    const TrackGoal& goal;
    const ChartedTrack& charted;
    const TrackCodec& codec;
    std::uint32_t first_sample;
    std::span<const glm::vec3> foretold;  ///< What the frames give at each, in quantization steps.
};

/// Appends as few and as coarse corrections as bring the gap's samples within tolerance, and sets their
/// values. It fails if one would have to be too large or too fine.
bool fit_corrections(const FrameGap& gap, std::vector<Correction>& corrections, std::span<glm::vec4> values);

}  // namespace sinew
