#pragma once

#include <array>

#include "engine/ik/two_bone.h"

namespace sinew {

enum class GroundKind : std::uint8_t { Flat, Slope, Steps, Bumps };

inline constexpr std::array<std::string_view, 4> kGroundWords = {"flat", "slope", "steps", "bumps"};

/// An infinite height field to stand on, with height 0 at the origin.
struct Ground {
    GroundKind kind = GroundKind::Flat;
    float tilt =
        12.0F;  ///< Degrees: of the slope, of the flight of steps, or of the bumps at their steepest.
    float heading = 0.0F;  ///< Degrees from +Z toward +X: the way up.
    float size = 0.4F;     ///< Metres: the tread of a step, or a quarter of the way from bump to bump.
    float weight = 1.0F;   ///< The weight of foot IK.

    bool operator==(const Ground&) const = default;

    /// A step rises over the last fraction `ramp` of the tread below it.
    [[nodiscard]] float height_at(const glm::vec3& point, float ramp = kRiser) const;
    [[nodiscard]] glm::vec3 normal_at(const glm::vec3& point) const;

    static constexpr float kRiser = 0.02F;
};

/// Foot IK for clips that were made on flat ground. It moves each foot by the height of the ground under it
/// and tilts it to lie there, and moves the whole character by as much as the lower foot. Returns that last
/// distance.
float plant_feet(const Ground& ground, std::span<const TwoBoneChain> legs, const RigPose& pose);

}  // namespace sinew
