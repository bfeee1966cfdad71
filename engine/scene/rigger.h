#pragma once

#include "engine/scene/rig_plan.h"

namespace sinew {

struct Frame;

/// What came of a goal in one frame.
struct GoalResult {
    bool is_solved = false;
    glm::mat4 world_from_space{1.0F};  ///< Of its target, pole and rotation.
    glm::vec3 target{0.0F};
    float left = 0.0F;  ///< The remaining error in metres, or in radians when it aims.
};

/// The mouse, as a point in the world, for the goals that follow it.
struct Cursor {
    glm::vec3 position{0.0F};
    float presence = 0.0F;  ///< Scales their weights.

    bool operator==(const Cursor&) const = default;
};

/// Applies a scene's rigging to frames. It caches its plan until the rigging is edited.
class Rigger {
public:
    RigPlan& plan_of(const Scene& scene);

    // The rest use the plan as that call left it.

    /// Hand poses and example aims, which work on the local pose.
    void pose_locally(const Scene& scene, double time, Frame& frame);
    /// The ground and then the goals, on the model pose. The attachments must be posed in their own spaces.
    void solve(const Scene& scene, double time, Frame& frame);

    /// From an attachment's own space to the world, as the frame stands now.
    [[nodiscard]] glm::mat4 placement_of(std::size_t attachment, const Frame& frame) const;

private:
    /// Fills in where the goal's target is, and returns its weight.
    float aim_at(const Scene& scene, double time, const RigPlan::PlannedGoal& planned, Frame& frame) const;

    std::shared_ptr<const Actor> actor_;
    Rigging planned_for_;
    RigPlan plan_;
};

}  // namespace sinew
