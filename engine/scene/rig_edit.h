#pragma once

#include "engine/scene/evaluate.h"

// Edits of a scene's rigging that are given in world space.

namespace sinew {

/// A part of the scene's rigging that can be moved in the world, as by a gizmo.
struct Handle {
    enum class Kind : std::uint8_t { Target, Pole, Joint, Socket };
    Kind kind = Kind::Target;
    std::size_t index = 0;  ///< Of the goal, the joint or the socket.

    bool operator==(const Handle&) const = default;
};

/// In the world; nothing if it is not there to be moved. `frame` must be of this scene, or of one an edit
/// away.
std::optional<glm::vec3> position_of(Handle handle, const Scene& scene, const Frame& frame);

/// The targets, poles and sockets that have a position.
std::vector<Handle> list_handles(const Scene& scene, const Frame& frame);

bool can_turn(Handle handle, const Scene& scene);

/// Both are in the world.
void move_handle(Handle handle, const glm::vec3& move, const glm::quat& turn, const Frame& frame,
                 Scene& scene);

/// A place, in the world, toward which a limb bends well wherever its end is likely to be put.
glm::vec3 natural_pole(const Actor& actor, Frame& frame, const TwoBoneChain& chain);

/// A goal that leaves the joint as it is now: on it, or ahead of it. A two-bone goal has a natural pole.
Goal goal_in_place(const Scene& scene, double time, Frame& frame, std::uint32_t joint, Solver solver);

/// Changes what the goal is measured from, and leaves it where it is in the world.
void change_space(std::size_t goal, TargetSpace space, const std::string& follows, double time, Frame& frame,
                  Scene& scene);

/// The joint's own, which is made if it has none.
Tweak& tweak_of(Scene& scene, std::uint32_t joint);

/// Euler angles in X, Y, Z order, rounded as the panels and the scene file show them.
glm::vec3 to_degrees(const glm::quat& rotation);

}  // namespace sinew
