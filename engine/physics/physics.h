#pragma once

#include <cstdint>
#include <map>
#include <optional>
#include <string>
#include <vector>

#include <glm/vec3.hpp>

// What is simulated, as the user edits it. Everything goes by name. Lengths are in metres and angles in
// degrees. Places on the character are given in its bind pose, along the world's axes, so they do not depend
// on a joint's own axes or scale.
namespace sinew {

constexpr int kPhysicsRate = 60;  ///< Steps a second.
constexpr float kPhysicsStep = 1.0F / kPhysicsRate;
constexpr float kGravity = 9.81F;
constexpr int kLongestRunUp = 20;       ///< Loops.
constexpr float kFastestWind = 50.0F;   ///< Metres a second.
constexpr float kHardestPush = 100.0F;  ///< Metres a second.
constexpr float kWidestSwing = 150.0F;  ///< Toward a half turn, twist loses its meaning.

/// All points within `radius` of a line segment. With both ends in one place it is a sphere.
struct Capsule {
    glm::vec3 from{0.0F};
    glm::vec3 to{0.0F};
    float radius = 0.05F;

    bool operator==(const Capsule&) const = default;
};

/// What springs and cloth stay out of.
struct Collider {
    std::string joint;
    Capsule shape;  ///< Measured from the joint.

    bool operator==(const Collider&) const = default;
};

/// A joint and all below it swing. The numbers are those of VRMC_springBone.
struct SpringChain {
    std::string joint;
    float stiffness = 1.0F;  ///< Metres a second, toward the animated pose.
    float drag = 0.4F;       ///< The fraction of its velocity that a joint loses in a step.
    float gravity = 0.2F;    ///< Metres a second, downward. `kGravity / kPhysicsRate` is free fall.
    float radius = 0.02F;

    bool operator==(const SpringChain&) const = default;
};

/// One touch of the brush. It covers the surface within a sphere, and so outlasts a new export of the mesh.
struct Dab {
    glm::vec3 centre{0.0F};
    float radius = 0.05F;
    bool pins = false;  ///< Otherwise it loosens.

    bool operator==(const Dab&) const = default;
};

struct Cloth {
    std::string mesh;
    bool is_whole = true;       ///< Otherwise only what is painted loose hangs.
    std::vector<Dab> paint;     ///< A later dab covers an earlier one.
    float stretch = 0.0F;       ///< From 0, like canvas, to 1, like rubber.
    float stiffness = 0.3F;     ///< Against bending: from 0, like silk, to 1, like leather.
    float drag = 0.3F;          ///< How much the air holds it back, from 0 to 1.
    float max_distance = 1.0F;  ///< From where the skin would have it.
    float thickness = 0.01F;    ///< The gap that it keeps from colliders and the ground.

    bool operator==(const Cloth&) const = default;
};

struct Wind {
    float speed = 0.0F;      ///< Metres a second, on average.
    float heading = 180.0F;  ///< From +Z toward +X: the way that it blows.
    float gusts = 0.5F;      ///< From 0, which is steady, to 1, with lulls and twice the speed.

    bool operator==(const Wind&) const = default;
};

/// How far a body may turn on its parent: its axis stays within a cone, and it twists about that axis. With
/// no swing it is a hinge.
struct SwingLimit {
    glm::vec3 neutral{0.0F};  ///< From the bind pose to the middle of the cone, in X, Y, Z order.
    glm::vec3 axis{0, 1, 0};
    float swing = 45.0F;
    float least = -20.0F;
    float most = 20.0F;

    bool operator==(const SwingLimit&) const = default;
};

/// A rigid part of a ragdoll. It carries its joint, and those below that have no body of their own.
struct RagdollBody {
    std::string joint;
    Capsule shape;            ///< Measured from the joint.
    float density = 1000.0F;  ///< Kilograms a cubic metre.
    SwingLimit limit;

    bool operator==(const RagdollBody&) const = default;
};

/// A blow to the body that carries a joint.
struct Push {
    double time = 0.0;
    std::string joint;
    glm::vec3 velocity{0.0F};  ///< What it adds to that body's, in metres a second.

    bool operator==(const Push&) const = default;
};

/// A point of a body that is held and moved.
struct Drag {
    double time = 0.0;
    std::string joint;
    glm::vec3 grip{0.0F};         ///< Measured from the joint.
    std::vector<glm::vec3> path;  ///< Where it is pulled to in the world, for each step from `time` on.

    bool operator==(const Drag&) const = default;
};

struct Ragdoll {
    std::optional<double> start;            ///< When the character goes limp. Unset is never.
    float strength = 0.0F;                  ///< From 0, which is limp, to 1, which follows the animation.
    std::map<std::string, float> branches;  ///< Another strength, from a joint down.
    std::optional<double> recover;          ///< When it begins to blend back into the animation.
    float recover_seconds = 1.0F;
    std::vector<RagdollBody> bodies;  ///< With none, they are fitted to the skin.
    std::vector<Push> pushes;
    std::vector<Drag> drags;

    bool operator==(const Ragdoll&) const = default;

    /// Keeps its strengths and its bodies.
    void forget_fall() {
        start = recover = std::nullopt;
        pushes.clear();
        drags.clear();
    }
};

/// Cloth that an export has made into shapes, one for each of `times`. They play one into the next.
struct BakedCloth {
    std::uint32_t first_property = 0;
    std::vector<float> times;

    bool operator==(const BakedCloth&) const = default;
};

struct Physics {
    /// Whether springs and cloth run. The window turns it on where it is unset. A ragdoll runs either way.
    std::optional<bool> is_on;
    bool uses_file_springs = true;
    std::vector<SpringChain> springs;  ///< They take the place of the file's on the same joints.
    std::vector<Cloth> cloths;
    std::vector<Collider> colliders;
    Wind wind;
    Ragdoll ragdoll;
    /// The loops that a clip has played before time 0, so that it does not begin at rest. A fall has none.
    int run_up = 0;
    std::vector<BakedCloth> baked;

    bool operator==(const Physics&) const = default;
};

}  // namespace sinew
