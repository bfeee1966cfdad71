#pragma once

#include "engine/physics/bullet_solver.h"
#include "engine/physics/ragdoll_pose.h"

namespace sinew {

constexpr int kRagdollSubsteps = 8;
constexpr float kSubstep = kPhysicsStep / kRagdollSubsteps;
constexpr float kFastestSpin = 25.0F;  ///< Radians a second.

/// The axis of the shorter turn from one to the other, times its angle.
inline glm::vec3 turn_vector(const glm::quat& from, const glm::quat& to) {
    return 2.0F * log_of(aligned_with(to * glm::conjugate(from), kNoRotation));
}

inline glm::vec3 at_most(const glm::vec3& vector, float length) {
    return glm::length(vector) > length ? normalize_or(vector, {}) * length : vector;
}

/// Where a pose has the bodies.
void find_targets(const RagdollPlan& plan, std::span<const glm::mat4> animated,
                  std::vector<BodyPlace>& targets);

/// The character goes limp in this pose. It has the velocity with which it came from `other`, a step before,
/// or if `is_later` with which it would go there.
void start_ragdoll(const RagdollPlan& plan, std::span<const glm::mat4> animated,
                   std::span<const BodyPlace> other, bool is_later, const Ground& ground,
                   RagdollState& state);

/// It holds only scratch memory: a step depends on its arguments alone.
class RagdollSolver {
public:
    /// Advances the state to step number `step`, at which the animation is `animated`.
    void step(const RagdollPlan& plan, long step, std::span<const glm::mat4> animated, const Ground& ground,
              RagdollState& state);

private:
    /// A sphere of a body that meets the ground.
    struct Feeler {
        glm::vec3 offset;
        float radius;
        float sunk;  ///< How deep the animation has it, which a driven body may follow.
    };

    /// A body for this step. Offsets are from its centre of mass, before its turn.
    struct Part {
        glm::vec3 joint;
        glm::vec3 pivot;  ///< Its joint again, as an offset of its parent.
        Capsule shape;
        std::vector<Feeler> feelers;
        float reach;  ///< Of the furthest feeler.
        SwingRange range;
        BodyFrame frame;  ///< In the pose within it.
    };

    void add_parts(const RagdollPlan& plan, std::span<const glm::mat4> animated, const RagdollState& state);
    void add_feelers(const RagdollPlan::Body& body, std::span<const glm::mat4> pose, const Ground& ground,
                     Part& part) const;
    /// Returns whether there was any.
    bool apply_pushes(const RagdollPlan& plan, long step);
    /// `share` is the fraction of the step that has passed.
    void add_constraints(const RagdollPlan& plan, const RagdollState& state, long step, float share);
    void add_drag(const RagdollPlan& plan, const RagdollPlan::PlannedDrag& drag, long step);
    void add_trunk_drive(const RagdollPlan& plan, const RagdollState& state, float share);
    void add_muscle(const RagdollPlan& plan, const RagdollState& state, int index, float share);
    void add_limit(int index, int parent);
    /// Returns whether anything touches it.
    bool add_ground_contacts(const RagdollPlan& plan, const Ground& ground);
    void add_self_contacts(const RagdollPlan& plan);
    void settle(const RagdollPlan& plan, bool is_held, RagdollState& state);

    BulletSolver bullet_;
    glm::vec3 origin_{0.0F};  ///< The bodies are measured from it, so that they keep their precision.
    float scale_ = 1.0F;      ///< Of the trunk, since the bind pose.
    std::vector<RigidBody> bodies_;
    std::vector<Part> parts_;
    std::vector<BodyPlace> targets_;
    std::vector<Capsule> capsules_;
};

}  // namespace sinew
