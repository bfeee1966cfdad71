#include "engine/ik/ground.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace sinew {

float Ground::height_at(const glm::vec3& point, float ramp) const {
    const glm::vec3 up_the_hill(std::sin(glm::radians(heading)), 0, std::cos(glm::radians(heading)));
    const float along = glm::dot(point, up_the_hill) / size;
    const float rise = size * std::tan(glm::radians(tilt));
    switch (kind) {
    case GroundKind::Slope:
        return rise * along;
    case GroundKind::Steps:
        return rise * (std::floor(along + 0.5F) + glm::smoothstep(1 - ramp, 1.0F, glm::fract(along + 0.5F)));
    case GroundKind::Bumps: {
        const float aside = (point.x * up_the_hill.z - point.z * up_the_hill.x) / size;
        const float quarter = glm::half_pi<float>();
        return rise / quarter *
               (0.7F * std::sin(quarter * along) * std::cos(0.6F * aside) +
                0.3F * std::sin(quarter * (0.9F * aside + 0.4F * along)));
    }
    default:
        return 0.0F;
    }
}

glm::vec3 Ground::normal_at(const glm::vec3& point) const {
    const float step = 0.05F * size;
    const auto slope = [&](const glm::vec3& way) {
        return (height_at(point + step * way) - height_at(point - step * way)) / (2 * step);
    };
    return kind == GroundKind::Steps ? glm::vec3(0, 1, 0)
                                     : glm::normalize(glm::vec3(-slope({1, 0, 0}), 1, -slope({0, 0, 1})));
}

float plant_feet(const Ground& ground, std::span<const TwoBoneChain> legs, const RigPose& pose) {
    std::array<TwoBoneGoal, 2> goals{};
    float lowest =
        legs.empty()
            ? ground.height_at(pose.position(static_cast<std::uint32_t>(pose.skeleton.size() / 2)), 1.0F)
            : HUGE_VALF;
    for (std::size_t i = 0; i < legs.size(); ++i) {
        const glm::vec3 ankle = pose.position(legs[i].end);
        const float leg = glm::distance(pose.bind[legs[i].root][3], pose.bind[legs[i].end][3]);
        const float standing = std::max(std::min(pose.bind[legs[i].end][3].y, 0.25F * leg), 0.0F);
        // A lifted foot passes over the edge of a step on a gentle ramp, and a planted one stands where its
        // toes do.
        const float lifted = glm::smoothstep(0.0F, 0.08F * leg, ankle.y - standing);
        const float ramp = glm::mix(0.15F, 0.9F, lifted);
        const glm::vec3 toes = ankle + pose.turn_since_bind(static_cast<std::int32_t>(legs[i].end)) *
                                           glm::vec3(0, 0, 0.2F * leg);
        const glm::vec3 under(ankle.x, 0, ankle.z);
        const float height = ground.kind == GroundKind::Steps
                                 ? std::max(ground.height_at(ankle, ramp), ground.height_at(toes, ramp))
                                 : ground.height_at(ankle);
        const glm::quat tilt = share_of(rotation_between({0, 1, 0}, ground.normal_at(ankle)), ground.weight);
        const glm::vec3 sole = under + glm::vec3(0, ground.weight * height, 0);
        goals[i] = {.target = sole + tilt * (ankle - under),
                    .end_rotation = tilt * pose.rotation(legs[i].end)};
        lowest = std::min(lowest, goals[i].target.y - ankle.y);
    }
    for (glm::mat4& matrix : pose.model_from_joint) {
        matrix[3].y += lowest;
    }
    for (std::size_t i = 0; i < legs.size() && ground.weight > 0.0F; ++i) {
        solve_two_bone(legs[i], goals[i], pose);
    }
    return lowest;
}

}  // namespace sinew
