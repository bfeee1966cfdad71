#include "engine/retarget/foot_goals.h"

#include <algorithm>

#include "engine/animation/body.h"

namespace sinew {
namespace {

float grip_at(float height) {
    return 1 - glm::smoothstep(0.025F, 0.09F, height);
}

template <class Value>
Value shorter_of(const Value& a, const Value& b) {
    return glm::length(a) < glm::length(b) ? a : b;
}

}  // namespace

std::array<PointGoal, 2> foot_goals(const FootFrame& before, const FootFrame& now) {
    std::array<PointGoal, 2> goals;
    const float clearance = std::max(std::min(now.source[0].y, now.source[1].y), 0.0F);
    const float tilt = shorter_of(now.source[1].y - now.source[0].y, now.copied[1].y - now.copied[0].y);
    for (const int point : {0, 1}) {
        goals[point].height = clearance + std::max(point == 0 ? -tilt : tilt, 0.0F);
        goals[point].height_grip = grip_at(now.source[point].y);
        goals[point].step_grip = grip_at(std::max(before.source[point].y, now.source[point].y));
    }

    const auto step = [&](Sole FootFrame::*foot, int point) {
        return along_ground((now.*foot)[point] - (before.*foot)[point]);
    };
    const glm::vec3 heel = step(&FootFrame::source, 0);
    const glm::vec3 swing = step(&FootFrame::source, 1) - heel;
    // From 0 at the heel to 1 at the ball: the stillest point between them, of those that are down.
    const float most = std::max({goals[0].step_grip, goals[1].step_grip, 1e-6F});
    const float stillest = -glm::dot(heel, swing) / std::max(glm::dot(swing, swing), 1e-20F);
    const float pivot =
        std::min(std::max(stillest, 1 - goals[0].step_grip / most), goals[1].step_grip / most);
    const glm::vec3 own_swing = shorter_of(swing, step(&FootFrame::copied, 1) - step(&FootFrame::copied, 0));
    for (const int point : {0, 1}) {
        const glm::vec3 whole = heel + pivot * swing + (static_cast<float>(point) - pivot) * own_swing;
        goals[point].step = whole - step(&FootFrame::copied, point);
        goals[point].stride = glm::length(whole);
    }
    return goals;
}

}  // namespace sinew
