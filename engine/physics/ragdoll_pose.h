#pragma once

#include "engine/physics/ragdoll_plan.h"
#include "engine/physics/surroundings.h"

// Between a ragdoll's bodies and the joints of a pose.
namespace sinew {

struct BodyPlace {
    glm::vec3 position{0.0F};      ///< Of its joint.
    glm::quat turn = kNoRotation;  ///< Since the bind pose.
};

struct BodyState : BodyPlace {
    glm::vec3 velocity{0.0F};  ///< Of its joint.
    glm::vec3 spin{0.0F};      ///< Radians a second.
};

struct RagdollState {
    std::vector<BodyState> bodies;   ///< It is empty while the character is not a ragdoll.
    std::vector<BodyPlace> targets;  ///< Where the animation has them.
    std::vector<glm::mat4> held;     ///< The pose in which it went limp.
    int steps_on_ground = 0;         ///< Since it was last disturbed.
    int steps_at_rest = 0;
};

/// A body as a pose has it. Scale, shear and mirroring are all in `stretch`, and physics never changes that.
struct BodyFrame : BodyPlace {
    BodyFrame() = default;
    BodyFrame(const RagdollPlan::Body& body, std::span<const glm::mat4> model_from_joint);

    glm::mat3 stretch{1.0F};

    /// A point of the world as an offset from the joint, along the axes of the bind pose.
    [[nodiscard]] glm::vec3 offset_of(const glm::vec3& point) const {
        return glm::conjugate(turn) * (point - position);
    }
};

/// The pose that the joints within a body take. A limp one keeps that in which it fell.
inline std::span<const glm::mat4> pose_within(const RagdollPlan::Body& body, const RagdollState& state,
                                              std::span<const glm::mat4> animated) {
    return body.strength > 0.0F ? animated : state.held;
}

/// Replaces the animated pose with a ragdoll's. It holds only scratch memory.
class RagdollPoser {
public:
    /// For a fraction of the way from step number `step` to the next. Only the trunk's place and the turns of
    /// the bodies are used, so bones keep their lengths whatever the solver has left open between them.
    void pose(const RagdollPlan& plan, const RagdollState& from, const RagdollState& to, long step,
              float share, const Ground& ground, std::span<glm::mat4> model_from_joint);

private:
    void place_joints(const RagdollPlan& plan, const RagdollState& state, float back,
                      std::span<glm::mat4> model_from_joint);

    std::vector<glm::mat4> animated_;
    std::vector<BodyFrame> targets_;
    std::vector<BodyFrame> frames_;  ///< In the pose within each.
    std::vector<BodyPlace> places_;
};

}  // namespace sinew
