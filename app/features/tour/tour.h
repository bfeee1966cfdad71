#pragma once

#include "app/shell/workspace/workspace.h"

namespace sinew {

/// One stop of the tour. It edits the demo's scene and runs actions, as a user would.
struct TourStop {
    const char* caption;
    double seconds;
    void (*begin)(Workspace&);
    void (*move)(Workspace&, float time);  ///< Called in each frame, unless it is null.
};

std::span<const TourStop> tour_stops();

}  // namespace sinew
