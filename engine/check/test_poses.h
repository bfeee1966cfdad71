#pragma once

#include "engine/check/rules.h"

// The poses in which a rule measures its harm.
namespace sinew::rules {

/// Whether no clip moves a joint, so that a generated range of motion stands in for the clips.
bool lacks_motion(const Character& character);

using VisitPose = std::function<void(const Frame& frame, const Place& moment, bool is_generated)>;

/// Visits the saved pose, and then the clips' frames, or else the generated range of motion. `cost` is the
/// work of a visit, in vertices: where that is great, frames are left out.
void for_each_test_pose(const Subject& subject, std::size_t cost, const VisitPose& visit);

/// "at frame 12 of 'Walk'", "in the saved pose", or "over a generated range of motion".
std::string moment_of(const Subject& subject, const Place& moment, bool is_generated);

}  // namespace sinew::rules
