#pragma once

#include <map>

#include "engine/animation/pose.h"
#include "engine/face/shape_sets.h"

namespace sinew {

/// An additive pose for an expression or a viseme. It refers to shapes and joints by name.
struct FacePose {
    std::map<std::string, float> shapes;
    std::map<std::string, glm::vec3> turns;  ///< Joint rotations, in degrees about their own X, Y and Z.
    std::map<std::string, glm::vec3> moves;  ///< Joint translations, in the units of their local positions.

    bool operator==(const FacePose&) const = default;
    [[nodiscard]] bool empty() const { return shapes.empty() && turns.empty() && moves.empty(); }
};

/// The shapes of the character's own expression of this name; empty if it has none.
FacePose preset_pose(const Character& character, std::string_view name);

/// A `FacePose` with its names looked up in one character.
struct BoundFacePose {
    BoundFacePose() = default;
    BoundFacePose(const FacePose& pose, const std::vector<FaceShape>& all_shapes, const Skeleton& skeleton);

    /// Adds `weight` times itself to a local pose. It allocates nothing.
    void add_to(Pose& pose, float weight) const;

    std::vector<std::pair<std::uint32_t, float>> properties;
    std::vector<std::pair<std::uint32_t, glm::vec3>> half_turns;  ///< Quaternion logarithms, from `log_of`.
    std::vector<std::pair<std::uint32_t, glm::vec3>> moves;
    std::vector<std::string> unknown;  ///< The names that the character lacks, which do nothing.
};

}  // namespace sinew
