#pragma once

#include <functional>
#include <span>

#include "engine/asset/track.h"

namespace sinew {

/// A value as a function of time, in whatever terms a file defines it: Euler angles, pivots, layers.
template <class Precise>
struct Motion {
    std::function<Precise(double)> at;
    /// Increasing, and at least one. They span the clip, and the motion is smooth between any two.
    std::span<const double> corners;
    bool may_jump = false;  ///< The motion may be discontinuous at a corner.
    bool is_gentle =
        false;  ///< Between two corners it is a plain cubic of small angles, which hides no surprise.
};

// Curve fitting. Each function gives a track that follows the motion between frames too: to a
// hundred-thousandth of its range, or to 0.01° for a rotation. It has a keyframe at each corner, and more
// only where a cubic cannot follow, so the cost does not depend on the clip's length. Times in the track
// count from the first corner.

Track<float> fit_track(const Motion<double>& motion);
Track<glm::vec3> fit_track(const Motion<glm::dvec3>& motion);
Track<glm::quat> fit_track(const Motion<glm::dquat>& motion);

}  // namespace sinew
