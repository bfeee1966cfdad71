#include "engine/physics/surroundings.h"

#include <algorithm>
#include <cmath>

namespace sinew {
namespace {

glm::vec3 level_direction(double radians) {
    return {std::sin(radians), 0, std::cos(radians)};
}

/// From -1 to 1. The three periods have no common multiple that one would notice.
double unrest_at(double time) {
    return 0.5 * std::sin(1.1 * time) + 0.3 * std::sin(2.9 * time + 1.0) + 0.2 * std::sin(7.3 * time + 2.0);
}

std::array<GroundFace, 2> steps_near(const Ground& ground, const glm::vec3& point, float reach) {
    // Counted upward, each tread begins where the riser before it does.
    const float way = ground.tilt < 0.0F ? -1.0F : 1.0F;
    const glm::vec3 uphill = way * level_direction(glm::radians(ground.heading));
    const float rise = way * ground.size * std::tan(glm::radians(ground.tilt));
    const float along = glm::dot(point, uphill) + (0.5F + Ground::kRiser) * ground.size;
    const float tread = std::floor(along / ground.size);
    const float behind_riser = along - tread * ground.size;
    const float height = point.y - tread * rise;

    std::array<GroundFace, 2> faces{{{{0, 1, 0}, height}}};
    if (height < -behind_riser && height > -rise) {
        return {{{{0, 1, 0}, height + rise}, {-uphill, -behind_riser}}};
    }
    const int count = static_cast<int>(std::min(std::ceil(reach / ground.size), 16.0F));
    for (int ahead = 1; ahead <= count; ++ahead) {
        const glm::vec3 away = uphill * (behind_riser - static_cast<float>(ahead) * ground.size) +
                               glm::vec3(0, std::max(height - static_cast<float>(ahead) * rise, 0.0F), 0);
        if (glm::length(away) < faces[1].distance) {
            faces[1] = {normalize_or(away, -uphill), glm::length(away)};
        }
    }
    return faces;
}

}  // namespace

glm::vec3 wind_velocity(const Wind& wind, double time) {
    if (wind.speed == 0.0F) {
        return glm::vec3(0.0F);
    }
    const double veer = 0.4 * wind.gusts * unrest_at(0.7 * time + 11.0);
    return level_direction(glm::radians(wind.heading) + veer) *
           static_cast<float>(wind.speed * (1.0 + wind.gusts * unrest_at(time)));
}

std::array<GroundFace, 2> ground_near(const Ground& ground, const glm::vec3& point, float reach) {
    if (ground.kind == GroundKind::Flat) {
        return {{{{0, 1, 0}, point.y}}};
    }
    if (ground.kind == GroundKind::Steps) {
        return steps_near(ground, point, reach);
    }
    // On the steepest ground there is, a point is half as far from it as it is above it.
    const float height = point.y - ground.height_at(point);
    const glm::vec3 normal = height > 2 * reach ? glm::vec3(0, 1, 0) : ground.normal_at(point);
    return {{{normal, height * normal.y}}};
}

}  // namespace sinew
