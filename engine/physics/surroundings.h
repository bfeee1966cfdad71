#pragma once

#include <array>

#include "engine/ik/ground.h"
#include "engine/physics/physics.h"

// The air and the ground, as every kind of simulation meets them.
namespace sinew {

struct AirAndGround {
    glm::vec3 air{0.0F};             ///< Its velocity.
    const Ground* ground = nullptr;  ///< Null if there is none to lie on.
    bool is_fallen = false;  ///< Then a file's springs lie on it too, which otherwise know nothing of it.
};

/// Gusts depend on the time alone, so they are the same in every run.
glm::vec3 wind_velocity(const Wind& wind, double time);

/// A face of the ground, as seen from a point.
struct GroundFace {
    glm::vec3 normal{0, 1, 0};
    float distance = HUGE_VALF;  ///< It is negative under the ground.
};

/// What lies under the point, and on steps the nearest riser or edge within `reach` as well.
std::array<GroundFace, 2> ground_near(const Ground& ground, const glm::vec3& point, float reach);

}  // namespace sinew
