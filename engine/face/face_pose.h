#pragma once

#include <map>

#include "engine/animation/pose.h"
#include "engine/face/shape_sets.h"

namespace sinew {

/// What an expression or a viseme does to a face, on top of whatever it shows. Everything goes by name.
struct FacePose {
    std::map<std::string, float> shapes;
    std::map<std::string, glm::vec3> turns;  ///< Of joints, in degrees about their own X, Y and Z.
    std::map<std::string, glm::vec3> moves;  ///< Of joints, in the units of their local positions.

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
    std::vector<std::pair<std::uint32_t, glm::vec3>> half_turns;  ///< As `log_of` gives them.
    std::vector<std::pair<std::uint32_t, glm::vec3>> moves;
    std::vector<std::string> unknown;  ///< The names that the character lacks, which do nothing.
};

}  // namespace sinew
