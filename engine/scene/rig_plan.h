#pragma once

#include <variant>

#include "engine/ik/aim.h"
#include "engine/ik/ccd.h"
#include "engine/scene/scene.h"

namespace sinew {

/// A scene's rigging with its names resolved. What cannot work is left out, and listed in `problems`.
struct RigPlan {
    struct PlannedSocket {
        std::uint32_t joint;
        glm::mat4 joint_from_socket;
    };

    struct PlannedAttachment {
        Scene scene;  ///< With its own clip chosen.
        PlannedSocket socket;
        std::optional<PlannedSocket> pin;
    };

    struct PlannedGoal {
        std::size_t index;  ///< In the rigging's list.
        std::uint32_t joint;
        std::uint32_t top;  ///< The highest joint that it turns.
        std::variant<TwoBoneChain, CcdChain, AimChain, ExampleAim> solver;
        glm::vec3 forward{0, 0, 1};
        std::vector<AimChain> eyes;
        std::optional<PlannedSocket> socket;    ///< What it follows.
        std::optional<std::size_t> attachment;  ///< If that is an attachment on the socket.
    };

    std::vector<std::optional<std::uint32_t>> tweaked_joints;
    std::vector<TwoBoneChain> legs;
    std::vector<std::optional<PlannedSocket>> sockets;
    std::vector<std::optional<PlannedAttachment>> attachments;
    std::vector<PlannedGoal> goals;          ///< Each comes after those that move what it follows.
    std::vector<std::string> goal_problems;  ///< For each goal of the rigging; empty if it has none.
    std::vector<std::string> problems;
};

RigPlan plan_rigging(const Scene& scene);

/// Whether two riggings differ only in numbers that their plan does not hold.
bool share_a_plan(const Rigging& a, const Rigging& b);

/// The length of chain that a goal of 0 gets.
int usual_chain(const Actor& actor, std::uint32_t joint, Solver solver);

/// From the socket's space to its joint's.
glm::mat4 joint_from_socket(const glm::mat4& bind, const Socket& socket);

glm::quat from_degrees(const glm::vec3& angles);

}  // namespace sinew
