#pragma once

#include "engine/compress/raw_tracks.h"
#include "engine/compress/yardstick.h"

namespace sinew {

struct FitInput {
    const Character& character;
    const Yardstick& yardstick;
    FrameGrid grid;
    std::vector<RawTrack> tracks;
    Stages stages;
    float bound;  ///< Metres.
    std::function<void(float done)>
        report;  ///< Called often and from any thread, from 0 to 1. It may throw, to stop the work.
    std::vector<Moment> moments;    ///< Those of the tracks' values. Empty stands for the grid's frames.
    std::optional<double> own_fps;  ///< The grid's rate, if that is not the clip's.
};

/// Returns the bytes of a compressed clip whose error should be within this fraction of the bound. Under
/// non-uniform scale, or where floats are coarse, it may not be: only decoding it tells.
std::string fit_clip(const FitInput& input, float share);

}  // namespace sinew
