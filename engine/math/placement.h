#pragma once

#include "engine/math/transform.h"

namespace sinew {

/// Where an upright thing stands: a turn about Y, and then a move. Doubles, so that hours of steps add up.
struct Placement {
    glm::dvec3 position{0.0};
    double heading = 0.0;  ///< Radians. It is not wrapped, so it counts whole turns.

    bool operator==(const Placement&) const = default;
};

glm::dvec3 apply(const Placement& placement, const glm::dvec3& point);

/// `inner`, as seen from where `outer` stands.
Placement operator*(const Placement& outer, const Placement& inner);
Placement inverse(const Placement& placement);

/// `step` taken `count` times, or undone when that is negative.
Placement repeat(Placement step, long long count);

/// The placement at a fraction of the way to `end`, along an arc of constant speed and curvature.
Placement along_arc(const Placement& end, double share);

/// Interpolates position and heading separately.
Placement mix(const Placement& from, const Placement& to, double share);

glm::mat4 to_matrix(const Placement& placement);

}  // namespace sinew
