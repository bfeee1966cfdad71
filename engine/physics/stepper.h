#pragma once

#include <functional>

#include "engine/animation/playback.h"
#include "engine/physics/cloth_shape.h"
#include "engine/physics/physics_plan.h"
#include "engine/physics/ragdoll.h"

namespace sinew {

/// All that one step leaves for the next. A copy of it is a checkpoint.
struct PhysicsState {
    long step = -1;
    glm::vec3 shift{0.0F};       ///< How far a ragdoll has moved the animation, by getting up where it fell.
    glm::mat4 trunk{1.0F};       ///< As animated.
    glm::vec3 trunk_move{0.0F};  ///< In the last step.
    RagdollState ragdoll;
    std::vector<SpringState> springs;
    std::vector<ClothState> cloths;
    std::vector<Capsule> colliders;  ///< In the world.
};

/// What physics is put on.
struct PhysicsInput {
    const PhysicsPlan& plan;
    const Ground& ground;
    SkinningOptions skinning;
    std::optional<TimeRange> loop;
    /// The joints at a time of the scene, with the whole animation moved by a shift.
    std::function<std::span<const glm::mat4>(double time, const glm::vec3& shift)> animate;
};

/// Takes a state one step on: the ragdoll first, then the springs on its pose, and then the cloth on theirs.
/// It holds only scratch memory.
class Stepper {
public:
    /// Everything at rest on the animation, at any step.
    void start(const PhysicsInput& input, long step, PhysicsState& state);
    void advance(const PhysicsInput& input, PhysicsState& state);

    /// Puts physics on an animated pose, at a fraction of the way from one step to the next.
    void show(const PhysicsInput& input, const PhysicsState& from, const PhysicsState& to, float share,
              std::span<glm::mat4> model_from_joint, std::span<MeshPose> meshes);

private:
    void animate(const PhysicsInput& input, long step, const glm::vec3& shift);
    void go_limp(const PhysicsInput& input, PhysicsState& state);
    void follow_jumps(const PhysicsInput& input, PhysicsState& state);
    void advance_ragdoll(const PhysicsInput& input, PhysicsState& state);
    void start_springs_and_cloth(const PhysicsInput& input, PhysicsState& state);
    void advance_springs_and_cloth(const PhysicsInput& input, PhysicsState& state);
    void place_colliders(const PhysicsPlan& plan, std::vector<Capsule>& colliders) const;

    std::vector<glm::mat4> pose_;
    std::vector<glm::mat4> turns_;
    std::vector<Capsule> colliders_;
    std::vector<BodyPlace> targets_;
    RagdollSolver ragdoll_solver_;
    RagdollPoser ragdoll_poser_;
    ClothSolver cloth_solver_;
    ClothShaper cloth_shaper_;
};

}  // namespace sinew
