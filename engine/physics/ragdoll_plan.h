#pragma once

#include "engine/physics/physics_rig.h"
#include "engine/physics/swing_limit.h"

namespace sinew {

constexpr std::int32_t kNoBody = -1;

/// A ragdoll with its names resolved, and its times in steps.
struct RagdollPlan {
    struct Body {
        std::uint32_t joint = 0;
        std::int32_t parent = kNoBody;
        glm::mat3 joint_from_offset{1.0F};
        Capsule shape;
        float mass = 1.0F;
        SwingRange range;
        float strength = 0.0F;
        /// The torque, per unit of acceleration, that holding out the body and all below it takes.
        float moment = 0.0F;
        /// What meets the ground beside the capsule: the outermost points of its skin, and its joints.
        std::vector<glm::vec3> skin_points;
        std::vector<std::uint32_t> joints;
    };

    struct PlannedPush {
        long step;
        std::uint32_t body;
        glm::vec3 velocity;
    };

    struct PlannedDrag {
        long step;
        std::uint32_t body;
        glm::vec3 grip;
        std::vector<glm::vec3> path;

        [[nodiscard]] bool holds_at(long now) const { return now >= step && now - step < std::ssize(path); }
    };

    std::vector<RagdollBody> settings;  ///< The bodies as they were given or fitted.
    std::vector<Body> bodies;           ///< Parents first. It is empty where there is no ragdoll.
    /// For each joint. Those above the trunk, and helpers beside it, have `kNoBody`.
    std::vector<std::int32_t> body_of_joint;
    std::vector<std::pair<std::uint32_t, std::uint32_t>> pairs;  ///< The bodies that collide with each other.
    float mass = 0.0F;
    float size = 1.0F;

    long start = 0;
    std::optional<long> recover;
    long recover_steps = 1;
    std::vector<PlannedPush> pushes;
    std::vector<PlannedDrag> drags;

    [[nodiscard]] bool is_active_at(long step) const {
        return !bodies.empty() && step >= start && (!recover || step <= *recover + recover_steps);
    }
};

/// The step that is nearest to a time.
long step_at(double time);

// In both, what cannot work is left out, and added to `problems`.

/// The bodies, which takes a look at all of the skin.
RagdollPlan plan_ragdoll(const PhysicsRig& rig, const Ragdoll& ragdoll, const LooseParts& loose,
                         std::vector<std::string>& problems);
/// What happens to them: the times, strengths, pushes and drags. It is quick enough for each frame of a drag.
void direct_ragdoll(const PhysicsRig& rig, const Ragdoll& ragdoll, RagdollPlan& plan,
                    std::vector<std::string>& problems);

}  // namespace sinew
