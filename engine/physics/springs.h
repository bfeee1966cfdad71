#pragma once

#include "engine/physics/surroundings.h"

// Joints that swing, by the algorithm of VRMC_springBone. Each has a tail, a point that moves by Verlet
// integration and is then put back at the bone's length. The joint turns to point at it.
namespace sinew {

/// A collider that a point keeps out of.
struct Obstacle {
    std::uint32_t collider = 0;
    float gap = 0.0F;  ///< It is less than the point's radius where the point was modelled nearer than that.
};

struct SpringBone {
    std::uint32_t joint = 0;
    std::uint32_t tail_joint = 0;
    glm::vec3 tail_offset{0.0F};  ///< In the space of `tail_joint`, which for a tip is the joint itself.
    std::int32_t centre = kNoJoint;
    float stiffness = 0.0F;
    float drag = 0.0F;
    glm::vec3 gravity{0.0F};
    float radius = 0.0F;
    float bind_length = 1.0F;  ///< Radii grow and shrink with the bone.
    bool meets_ground = false;
    std::vector<Obstacle> obstacles;
};

struct SpringState {
    glm::vec3 tail{0.0F};
    glm::vec3 previous_tail{0.0F};
    glm::vec3 aim{0.0F};  ///< Toward the tail, in the space that the joint has before it turns.
    glm::mat4 world_from_centre{1.0F};
};

/// The pose that springs turn, and their scratch memory.
struct SpringPose {
    const Skeleton& skeleton;
    std::span<const SpringBone> bones;  ///< In the order of their joints.
    std::span<glm::mat4> model_from_joint;
    std::vector<glm::mat4>& turns;
};

/// Each tail starts at rest, where the pose has it.
void start_springs(const SpringPose& pose, std::vector<SpringState>& states);

/// Advances the tails by one step, and turns the pose to them. `colliders` are in the world.
void step_springs(const SpringPose& pose, std::span<const Capsule> colliders, const AirAndGround& around,
                  std::span<SpringState> states);

/// Turns the pose as it was turned at a fraction of the way from one step to the next.
void show_springs(const SpringPose& pose, std::span<const SpringState> from, std::span<const SpringState> to,
                  float share);

}  // namespace sinew
