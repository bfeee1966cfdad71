#include "engine/scene/rigger.h"

#include "engine/scene/evaluate.h"

namespace sinew {
namespace {

glm::mat4 world_from(const RigPlan::PlannedSocket& socket, const Frame& frame) {
    return frame.model_pose.model_from_joint[socket.joint] * socket.joint_from_socket;
}

TwoBoneGoal two_bone_goal(const Goal& goal, const GoalResult& result, float weight) {
    TwoBoneGoal made{
        result.target, {}, {}, weight, glm::radians(goal.least_bend), glm::radians(goal.most_bend),
        goal.softness};
    if (goal.pole) {
        made.pole = transform_point(result.world_from_space, *goal.pole);
    }
    if (goal.rotation) {
        made.end_rotation = to_transform(result.world_from_space).rotation * from_degrees(*goal.rotation);
    }
    return made;
}

}  // namespace

RigPlan& Rigger::plan_of(const Scene& scene) {
    if (actor_ != scene.actor || !share_a_plan(planned_for_, scene.rigging)) {
        actor_ = scene.actor;
        planned_for_ = scene.rigging;
        plan_ = plan_rigging(scene);
    }
    return plan_;
}

float Rigger::aim_at(const Scene& scene, double time, const RigPlan::PlannedGoal& planned,
                     Frame& frame) const {
    const Goal& goal = scene.rigging.goals[planned.index];
    GoalResult& result = frame.goals[planned.index];
    result = {true};
    if (goal.space == TargetSpace::Root && scene.clip_options.root_motion.mode != RootMotionMode::InPlace) {
        result.world_from_space = to_matrix(frame.animator.root_at(scene, time));
    } else if (planned.socket) {
        result.world_from_space = planned.attachment ? placement_of(*planned.attachment, frame)
                                                     : world_from(*planned.socket, frame);
    }
    const bool follows_cursor = goal.space == TargetSpace::Cursor;
    result.target =
        follows_cursor ? frame.cursor.position : transform_point(result.world_from_space, goal.target);
    return goal.weight * (follows_cursor ? frame.cursor.presence : 1.0F);
}

void Rigger::pose_locally(const Scene& scene, double time, Frame& frame) {
    RigPlan& plan = plan_;
    for (RigPlan::PlannedGoal& planned : plan.goals) {
        if (auto* examples = std::get_if<ExampleAim>(&planned.solver)) {
            const float weight = aim_at(scene, time, planned, frame);
            examples->solve(apply(inverse(frame.root), frame.goals[planned.index].target), weight,
                            actor_->clips.rest_pose(), frame.local_pose);
        }
    }
    for (std::size_t i = 0; i < plan.tweaked_joints.size(); ++i) {
        if (const auto joint = plan.tweaked_joints[i]) {
            const Transform local = frame.local_pose.transform(*joint);
            frame.local_pose.set_translation(*joint, local.translation + scene.rigging.tweaks[i].translation);
            frame.local_pose.set_rotation(*joint,
                                          local.rotation * from_degrees(scene.rigging.tweaks[i].rotation));
        }
    }
}

void Rigger::solve(const Scene& scene, double time, Frame& frame) {
    const RigPlan& plan = plan_;
    const RigPose pose{actor_->character.skeleton, actor_->bind_pose, frame.model_pose.model_from_joint};
    if (scene.rigging.ground.kind != GroundKind::Flat) {
        plant_feet(scene.rigging.ground, plan.legs, pose);
    }
    for (const RigPlan::PlannedGoal& planned : plan.goals) {
        const Goal& goal = scene.rigging.goals[planned.index];
        const float weight = aim_at(scene, time, planned, frame);
        GoalResult& result = frame.goals[planned.index];
        if (const auto* limb = std::get_if<TwoBoneChain>(&planned.solver)) {
            result.left = solve_two_bone(*limb, two_bone_goal(goal, result, weight), pose);
        } else if (const auto* chain = std::get_if<CcdChain>(&planned.solver)) {
            result.left = solve_ccd(*chain, result.target, weight, pose);
        } else if (const auto* aim = std::get_if<AimChain>(&planned.solver)) {
            result.left = solve_aim(*aim, result.target, glm::radians(goal.most_turn), weight, pose);
        } else {
            result.left = aim_error(pose.model_from_joint[planned.joint], planned.forward, result.target);
        }
        for (std::size_t eye = 0; eye < planned.eyes.size() && goal.eye_turn > 0.0F; ++eye) {
            result.left =
                solve_aim(planned.eyes[eye], result.target, glm::radians(goal.eye_turn), weight, pose);
        }
    }
}

glm::mat4 Rigger::placement_of(std::size_t attachment, const Frame& frame) const {
    const RigPlan::PlannedAttachment& planned = *plan_.attachments[attachment];
    if (!planned.pin) {
        return world_from(planned.socket, frame);
    }
    const Transform pin = to_transform(world_from(*planned.pin, frame.attached[attachment]));
    return world_from(planned.socket, frame) *
           glm::inverse(to_matrix(Transform{pin.translation, pin.rotation}));
}

}  // namespace sinew
