#pragma once

#include <algorithm>
#include <span>
#include <vector>

#include <glm/vec3.hpp>

namespace sinew {

/// The ground moves under a clip that plays in place, as a foot does most of the time that it is low. So this
/// is the foot's median velocity while its path is not above `ceiling`.
inline glm::vec3 ground_velocity(std::span<const glm::vec3> path, std::span<const glm::vec3> velocities,
                                 float ceiling) {
    glm::vec3 median(0.0F);
    for (const int axis : {0, 2}) {
        std::vector<float> low;
        for (std::size_t i = 0; i < velocities.size(); ++i) {
            if (path[i].y <= ceiling) {
                low.push_back(velocities[i][axis]);
            }
        }
        std::ranges::sort(low);
        median[axis] = low.empty() ? 0.0F : low[low.size() / 2];
    }
    return median;
}

}  // namespace sinew
