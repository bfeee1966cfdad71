#pragma once

#include <span>

#include "engine/math/transform.h"
#include "engine/physics/physics.h"

namespace sinew {

/// The point of the capsule's axis that is nearest to `point`.
inline glm::vec3 nearest_on_axis(const Capsule& capsule, const glm::vec3& point) {
    const glm::vec3 axis = capsule.to - capsule.from;
    const float share = glm::dot(point - capsule.from, axis) / (glm::dot(axis, axis) + 1e-20F);
    return capsule.from + axis * glm::clamp(share, 0.0F, 1.0F);
}

/// It is negative inside.
inline float distance_to(const Capsule& capsule, const glm::vec3& point) {
    return glm::distance(point, nearest_on_axis(capsule, point)) - capsule.radius;
}

/// The fraction of the way along the axis of `own` at which it is nearest to that of `other`.
float nearest_share(const Capsule& own, const Capsule& other);

float volume_of(const Capsule& capsule);

/// The one factor that changes volumes as `linear` does.
float mean_scale(const glm::mat3& linear);

/// Whether it has an inverse that is more than rounding error, as a joint that is scaled flat has not.
bool is_invertible(const glm::mat3& linear);

Capsule transform_capsule(const glm::mat4& matrix, const Capsule& capsule);

/// A point of a surface, and the area that it stands for.
struct SurfaceSample {
    glm::vec3 position;
    float area;
};

/// The capsule whose surface lies near most of the samples, which must have some area. It runs the way in
/// which they spread furthest.
Capsule fit_capsule(std::span<const SurfaceSample> samples);

}  // namespace sinew
