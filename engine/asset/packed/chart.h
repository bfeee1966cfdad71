#pragma once

#include "engine/asset/packed/track_header.h"

namespace sinew {

/// The parameterization that a track is stored in, rotated so that most of its motion falls into one channel.
///
/// A rotation is projected stereographically, from the quaternion opposite its centre. That takes three
/// numbers, like the smallest three or a logarithm, but has no seam to jump at, and needs no root or sine to
/// undo. A vector is only moved and turned, which is the same formula with no curvature.
struct Chart {
    glm::mat4 value_from_point{1.0F};
    float curvature = 0.0F;

    Chart() = default;
    Chart(const TrackHeader& header, const glm::vec4& rest);

    [[nodiscard]] glm::vec4 value_at(const glm::vec3& point) const {
        const float bend = curvature * glm::dot(point, point);
        return value_from_point * (glm::vec4(point, 1 - bend) * (1 / (1 + bend)));
    }

    /// The two signs of a quaternion give different points: the nearer to the centre gives the better.
    [[nodiscard]] glm::vec3 point_of(const glm::vec4& value) const;

    [[nodiscard]] const glm::vec4& centre() const { return value_from_point[3]; }
};

}  // namespace sinew
