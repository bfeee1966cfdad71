#pragma once

#include <memory>

#include "engine/ik/ground.h"
#include "engine/ik/joint_limit.h"
#include "engine/platform/files.h"

// What is done to a character after blending, as the user edits it. As in a graph, everything goes by name.
namespace sinew {

struct Scene;

enum class Solver : std::uint8_t { TwoBone, Ccd, Aim, Examples };
inline constexpr std::array<std::string_view, 4> kSolverWords = {"two-bone", "ccd", "aim", "examples"};

/// What a target's position is measured from.
enum class TargetSpace : std::uint8_t {
    World,
    Root,    ///< It travels with the character.
    Socket,  ///< The socket or attachment that `follows` names.
    Cursor,  ///< The mouse in the window. With no mouse, the goal does nothing.
};

/// A frame of a clip, as an example of aiming.
struct AimExample {
    std::string clip;
    float time = 0.0F;

    bool operator==(const AimExample&) const = default;
};

/// An IK goal: a joint, and where it should be or point. Angles are in degrees.
struct Goal {
    std::string joint;
    Solver solver = Solver::TwoBone;
    int chain = 0;  ///< How many joints turn; 0 chooses.
    float weight = 1.0F;
    TargetSpace space = TargetSpace::World;
    std::string follows;
    glm::vec3 target{0.0F};

    // Two-bone. The pole and the rotation are in the target's space.
    std::optional<glm::vec3> pole;
    std::optional<glm::vec3> rotation;
    float least_bend = 0.0F;
    float most_bend = 180.0F;
    float softness = 0.0F;

    // Aiming.
    std::optional<glm::vec3> forward;  ///< In the joint's space. Unset is what faces +Z in the bind pose.
    float most_turn = 180.0F;
    float eye_turn = 0.0F;  ///< How far the eyes, if there are any, turn on top of that.
    std::vector<AimExample> examples;

    bool operator==(const Goal&) const = default;
};

/// A joint posed by hand, on top of its animation and in its own space.
struct Tweak {
    std::string joint;
    glm::vec3 rotation{0.0F};     ///< Degrees, in X, Y, Z order.
    glm::vec3 translation{0.0F};  ///< In the units of its local position.

    bool operator==(const Tweak&) const = default;
};

/// A place on a joint for something to hang from. A joint's scale in the bind pose does not reach it.
struct Socket {
    std::string name;
    std::string joint;
    glm::vec3 position{0.0F};  ///< Metres.
    glm::vec3 rotation{0.0F};  ///< Degrees.
    bool is_upright = false;   ///< Its axes are the world's in the bind pose, and not the joint's.

    bool operator==(const Socket&) const = default;
};

/// A prop or another character on a socket. It is a whole scene, so it may have clips, goals and attachments
/// of its own.
struct Attachment {
    std::string name;
    Path file;  ///< A character or a scene file.
    std::string socket;
    std::string pin;                     ///< Its joint that sits on the socket; empty for its origin.
    std::string clip;                    ///< Empty plays what its file does.
    std::shared_ptr<const Scene> scene;  ///< Null if the file could not be read.
    float scale = 1.0F;

    bool operator==(const Attachment&) const = default;
};

struct Rigging {
    std::vector<Tweak> tweaks;
    Ground ground;
    std::vector<Goal> goals;
    std::vector<JointLimit> limits;
    std::vector<Socket> sockets;
    std::vector<Attachment> attachments;

    bool operator==(const Rigging&) const = default;
};

}  // namespace sinew
