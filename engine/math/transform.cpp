#include "engine/math/transform.h"

#include <cmath>

namespace sinew {
namespace {

float frobenius_norm(const glm::mat3& m) {
    return std::sqrt(glm::dot(m[0], m[0]) + glm::dot(m[1], m[1]) + glm::dot(m[2], m[2]));
}

/// A right-handed frame that follows the first two columns as far as they have a direction.
glm::mat3 orthonormalized(const glm::mat3& m) {
    const glm::vec3 x = normalize_or(m[0], normalize_or(glm::cross(m[1], m[2]), {1, 0, 0}));
    const glm::vec3 y =
        normalize_or(m[1] - x * glm::dot(x, m[1]), normalize_or(glm::cross(m[2], x), any_perpendicular(x)));
    return {x, y, glm::cross(x, y)};
}

}  // namespace

glm::mat4 to_matrix(const Transform& transform) {
    const glm::mat3 axes = glm::mat3_cast(transform.rotation);
    return {glm::vec4(axes[0] * transform.scale.x, 0.0F), glm::vec4(axes[1] * transform.scale.y, 0.0F),
            glm::vec4(axes[2] * transform.scale.z, 0.0F), glm::vec4(transform.translation, 1.0F)};
}

Transform to_transform(const glm::mat4& matrix) {
    glm::mat3 linear(matrix);
    const float mirror = glm::determinant(linear) < 0.0F ? -1.0F : 1.0F;
    linear[0] *= mirror;
    const PolarParts parts = polar_decompose(linear);
    return {position_of(matrix),
            parts.rotation,
            {parts.stretch[0][0] * mirror, parts.stretch[1][1], parts.stretch[2][2]}};
}

glm::mat3 cofactor(const glm::mat3& linear) {
    return {glm::cross(linear[1], linear[2]), glm::cross(linear[2], linear[0]),
            glm::cross(linear[0], linear[1])};
}

PolarParts polar_decompose(const glm::mat3& linear) {
    // Averaging a matrix with its inverse transpose converges on its rotation (Higham's iteration). Both are
    // first brought to a rotation's norm, so that a map with uniform scale is done after one step.
    constexpr int kMostSteps = 16;
    const float rotation_norm = std::sqrt(3.0F);
    const float norm = frobenius_norm(linear);
    glm::mat3 axes = norm > 0.0F ? linear * (rotation_norm / norm) : glm::mat3(1.0F);
    const float determinant = glm::determinant(axes);
    if (determinant < 0.0F) {
        axes = -axes;
    }
    for (int step = 0; step < kMostSteps && std::abs(determinant) > 1e-12F; ++step) {
        glm::mat3 inverse_transpose = cofactor(axes);
        inverse_transpose *= rotation_norm / frobenius_norm(inverse_transpose);
        const float gap = frobenius_norm(axes - inverse_transpose);
        axes += inverse_transpose;
        axes *= rotation_norm / frobenius_norm(axes);
        if (gap < 1e-4F) {
            break;
        }
    }
    const glm::quat rotation = glm::normalize(glm::quat_cast(orthonormalized(axes)));
    return {rotation, glm::transpose(glm::mat3_cast(rotation)) * linear};
}

glm::vec3 any_perpendicular(const glm::vec3& direction) {
    const bool along_y = std::abs(direction.y) > std::abs(direction.x) + std::abs(direction.z);
    const glm::vec3 other = along_y ? glm::vec3(1, 0, 0) : glm::vec3(0, 1, 0);
    return normalize_or(glm::cross(glm::cross(direction, other), direction), other);
}

}  // namespace sinew
