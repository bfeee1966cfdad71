#pragma once

#include <glm/gtc/quaternion.hpp>
#include <glm/mat4x4.hpp>
#include <glm/vec3.hpp>

namespace sinew {

inline const glm::quat kNoRotation{1.0F, 0.0F, 0.0F, 0.0F};

/// Scales, then rotates, then translates. Scale may be non-uniform or negative.
struct Transform {
    glm::vec3 translation{0.0F};
    glm::quat rotation{1.0F, 0.0F, 0.0F, 0.0F};
    glm::vec3 scale{1.0F};

    bool operator==(const Transform&) const = default;
};

glm::mat4 to_matrix(const Transform& transform);

/// The nearest transform to an affine matrix. A mirror becomes a negative X scale; shear is lost.
Transform to_transform(const glm::mat4& matrix);

/// The polar decomposition of a linear map, as `rotation * stretch`. The stretch is symmetric, and holds all
/// scale, shear and mirroring.
struct PolarParts {
    glm::quat rotation;
    glm::mat3 stretch;
};

/// A singular map gives some valid rotation, and the product still equals `linear`.
PolarParts polar_decompose(const glm::mat3& linear);

/// The determinant times the inverse transpose. It transforms normals, and exists for a singular map too.
glm::mat3 cofactor(const glm::mat3& linear);

inline glm::vec3 transform_point(const glm::mat4& matrix, const glm::vec3& point) {
    return matrix * glm::vec4(point, 1.0F);
}

inline glm::vec3 position_of(const glm::mat4& matrix) {
    return matrix[3];
}

/// `vector` at unit length, or `fallback` when it has no direction.
inline glm::vec3 normalize_or(const glm::vec3& vector, const glm::vec3& fallback) {
    const float squared = glm::dot(vector, vector);
    return squared > 1e-36F && squared < 1e36F ? vector * glm::inversesqrt(squared) : fallback;
}

/// Some unit vector at right angles to `direction`.
glm::vec3 any_perpendicular(const glm::vec3& direction);

}  // namespace sinew
