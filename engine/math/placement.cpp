#include "engine/math/placement.h"

#include <cmath>

namespace sinew {
namespace {

glm::dvec3 turned(const glm::dvec3& vector, double heading) {
    if (heading == 0.0) {
        return vector;
    }
    const double sine = std::sin(heading);
    const double cosine = std::cos(heading);
    return {cosine * vector.x + sine * vector.z, vector.y, cosine * vector.z - sine * vector.x};
}

}  // namespace

glm::dvec3 apply(const Placement& placement, const glm::dvec3& point) {
    return placement.position + turned(point, placement.heading);
}

Placement operator*(const Placement& outer, const Placement& inner) {
    return {apply(outer, inner.position), outer.heading + inner.heading};
}

Placement inverse(const Placement& placement) {
    return {-turned(placement.position, -placement.heading), -placement.heading};
}

Placement repeat(Placement step, long long count) {
    if (count < 0) {
        return repeat(inverse(step), -count);
    }
    Placement total;
    for (; count > 0; count /= 2, step = step * step) {
        total = count % 2 == 1 ? total * step : total;
    }
    return total;
}

Placement along_arc(const Placement& end, double share) {
    // Near a whole turn the chord says nothing of the circle, and near none the arc is the chord.
    const double half = end.heading / 2;
    if (std::abs(half) < 1e-6 || std::abs(half) > 0.9 * glm::pi<double>()) {
        return mix({}, end, share);
    }
    // A chord is as long as the sine of half its turn, and points along the heading at its middle.
    const glm::dvec3 chord =
        turned(end.position, (share - 1) * half) * (std::sin(share * half) / std::sin(half));
    return {{chord.x, share * end.position.y, chord.z}, share * end.heading};
}

Placement mix(const Placement& from, const Placement& to, double share) {
    return {glm::mix(from.position, to.position, share), std::lerp(from.heading, to.heading, share)};
}

glm::mat4 to_matrix(const Placement& placement) {
    return to_matrix(Transform{placement.position, glm::angleAxis(placement.heading, glm::dvec3(0, 1, 0))});
}

}  // namespace sinew
