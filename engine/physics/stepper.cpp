#include "engine/physics/stepper.h"

#include <algorithm>
#include <cmath>

namespace sinew {
namespace {

/// A trunk that strays this far from its path within one step, in sizes of the character, has teleported.
constexpr float kTeleport = 0.25F;

/// Where the scene is at a step. The very end of a loop is its last frame.
ClipTime time_at(long step, const std::optional<TimeRange>& loop) {
    const double clock = static_cast<double>(step) / kPhysicsRate;
    if (!loop || loop->length() <= 0.0 || clock <= loop->end) {
        return {clock};
    }
    const double laps = std::ceil((clock - loop->end) / loop->length() - 1e-9);
    return {clock - laps * loop->length(), static_cast<long long>(laps)};
}

/// The move, and the turn about the vertical, that take the trunk from one place to another.
Transform jump_between(const glm::mat4& from, const glm::mat4& to) {
    const glm::quat turn = glm::angleAxis(twist_about(turn_between(from, to), {0, 1, 0}), glm::vec3(0, 1, 0));
    return {position_of(to) - turn * position_of(from), turn};
}

/// Takes all that is simulated along with a jump of the animation, so that nothing feels it.
void carry(const Transform& jump, const PhysicsPlan& plan, PhysicsState& state) {
    const glm::mat4 matrix = to_matrix(jump);
    const auto move = [&](glm::vec3& point) { point = transform_point(matrix, point); };
    const auto turn = [&](glm::vec3& vector) { vector = jump.rotation * vector; };
    const auto move_body = [&](BodyPlace& body) {
        body = {transform_point(matrix, body.position), jump.rotation * body.turn};
    };
    state.trunk = matrix * state.trunk;
    turn(state.trunk_move);
    std::ranges::for_each(state.ragdoll.targets, move_body);
    if (!state.ragdoll.bodies.empty() && plan.ragdoll.bodies.front().strength == 0.0F) {
        return;  // A limp character lies where it fell.
    }
    for (BodyState& body : state.ragdoll.bodies) {
        move_body(body);
        turn(body.velocity);
        turn(body.spin);
    }
    for (SpringState& spring : state.springs) {
        move(spring.tail);
        move(spring.previous_tail);
        spring.world_from_centre = matrix * spring.world_from_centre;
    }
    for (ClothState& cloth : state.cloths) {
        move(cloth.origin);
        for (std::vector<glm::vec3>* vectors : {&cloth.positions, &cloth.velocities, &cloth.anchors}) {
            std::ranges::for_each(*vectors, turn);
        }
    }
    for (Capsule& collider : state.colliders) {
        move(collider.from);
        move(collider.to);
    }
}

/// Only a pose that is itself beyond what floats hold makes it otherwise.
bool is_finite(const PhysicsState& state) {
    glm::vec3 sum = state.trunk_move;
    std::ranges::for_each(state.ragdoll.bodies,
                          [&](const BodyState& body) { sum += body.position + body.velocity + body.spin; });
    std::ranges::for_each(state.springs, [&](const SpringState& spring) { sum += spring.tail; });
    for (const ClothState& cloth : state.cloths) {
        std::ranges::for_each(cloth.velocities, [&](const glm::vec3& velocity) { sum += velocity; });
    }
    return std::isfinite(sum.x + sum.y + sum.z);
}

}  // namespace

void Stepper::animate(const PhysicsInput& input, long step, const glm::vec3& shift) {
    const std::span<const glm::mat4> pose = input.animate(time_at(step, input.loop).time, shift);
    pose_.assign(pose.begin(), pose.end());
}

void Stepper::place_colliders(const PhysicsPlan& plan, std::vector<Capsule>& colliders) const {
    colliders.clear();
    for (const auto& [joint, shape] : plan.colliders) {
        colliders.push_back(transform_capsule(pose_[joint], shape));
    }
}

/// Its velocity is that since the step before, or at time 0 that toward the next. A teleport gives it none.
void Stepper::go_limp(const PhysicsInput& input, PhysicsState& state) {
    const RagdollPlan& plan = input.plan.ragdoll;
    const bool is_first = state.step == 0;
    find_targets(plan, input.animate(time_at(state.step + (is_first ? 1 : -1), input.loop).time, state.shift),
                 targets_);
    if (!(glm::distance(targets_.front().position, position_of(pose_[plan.bodies.front().joint])) <
          kTeleport * plan.size)) {
        find_targets(plan, pose_, targets_);
    }
    start_ragdoll(plan, pose_, targets_, is_first, input.ground, state.ragdoll);
}

void Stepper::start(const PhysicsInput& input, long step, PhysicsState& state) {
    const PhysicsPlan& plan = input.plan;
    state = {step};
    // There is no step before this one, so the next gives the velocity.
    animate(input, step + 1, state.shift);
    const glm::vec3 next = position_of(pose_[plan.trunk]);
    animate(input, step, state.shift);
    state.trunk = pose_[plan.trunk];
    state.trunk_move = next - position_of(state.trunk);
    if (!(glm::length(state.trunk_move) < kTeleport * plan.size)) {
        state.trunk_move = {};
    }
    if (plan.ragdoll.is_active_at(step)) {
        go_limp(input, state);
        ragdoll_poser_.pose(plan.ragdoll, state.ragdoll, state.ragdoll, step, 0.0F, input.ground, pose_);
    }
    if (plan.runs_springs_and_cloth) {
        start_springs_and_cloth(input, state);
    }
}

void Stepper::start_springs_and_cloth(const PhysicsInput& input, PhysicsState& state) {
    const PhysicsPlan& plan = input.plan;
    start_springs({plan.character->skeleton, plan.springs, pose_, turns_}, state.springs);
    place_colliders(plan, state.colliders);
    for (const ClothPlan& cloth : plan.cloths) {
        cloth_solver_.start(cloth, {plan.character->meshes[cloth.mesh], pose_, input.skinning},
                            state.colliders, state.trunk_move / kPhysicsStep, state.cloths.emplace_back());
    }
}

/// Leaves the animated pose of the state's step in `pose_`.
void Stepper::follow_jumps(const PhysicsInput& input, PhysicsState& state) {
    const PhysicsPlan& plan = input.plan;
    if (time_at(state.step, input.loop).loops != time_at(state.step - 1, input.loop).loops) {
        const glm::mat4 end = input.animate(input.loop->end, state.shift)[plan.trunk];
        carry(jump_between(end, input.animate(input.loop->start, state.shift)[plan.trunk]), plan, state);
    }
    if (state.step == plan.ragdoll.recover && !state.ragdoll.bodies.empty()) {
        const glm::vec3 shift =
            along_ground(state.ragdoll.bodies.front().position - state.ragdoll.targets.front().position);
        state.shift += shift;
        state.trunk[3] += glm::vec4(shift, 0.0F);
        std::ranges::for_each(state.ragdoll.targets, [&](BodyPlace& target) { target.position += shift; });
    }
    animate(input, state.step, state.shift);
    glm::mat4 expected = state.trunk;
    expected[3] += glm::vec4(state.trunk_move, 0.0F);
    const glm::mat4& trunk = pose_[plan.trunk];
    const float stray =
        std::min(glm::distance(expected[3], trunk[3]), glm::distance(state.trunk[3], trunk[3]));
    if (stray > kTeleport * plan.size ||
        angle_between(turn_between(expected, trunk), kNoRotation) > glm::radians(60.0F)) {
        carry(jump_between(expected, trunk), plan, state);
    }
    state.trunk_move = position_of(trunk) - position_of(state.trunk);
    state.trunk = trunk;
}

void Stepper::advance_ragdoll(const PhysicsInput& input, PhysicsState& state) {
    const RagdollPlan& plan = input.plan.ragdoll;
    RagdollState& ragdoll = state.ragdoll;
    if (!plan.is_active_at(state.step)) {
        ragdoll = {};
        return;
    }
    if (ragdoll.bodies.empty()) {
        go_limp(input, state);
    } else {
        ragdoll_solver_.step(plan, state.step, pose_, input.ground, ragdoll);
    }
    ragdoll_poser_.pose(plan, ragdoll, ragdoll, state.step, 0.0F, input.ground, pose_);
}

void Stepper::advance_springs_and_cloth(const PhysicsInput& input, PhysicsState& state) {
    const PhysicsPlan& plan = input.plan;
    const bool is_fallen = !state.ragdoll.bodies.empty();
    const AirAndGround around{wind_velocity(plan.wind, static_cast<double>(state.step) / kPhysicsRate),
                              plan.has_ground || is_fallen ? &input.ground : nullptr, is_fallen};
    place_colliders(plan, colliders_);
    step_springs({plan.character->skeleton, plan.springs, pose_, turns_}, colliders_, around, state.springs);
    place_colliders(plan, colliders_);
    for (std::size_t i = 0; i < plan.cloths.size(); ++i) {
        cloth_solver_.step(plan.cloths[i],
                           {plan.character->meshes[plan.cloths[i].mesh], pose_, input.skinning},
                           {state.colliders, colliders_}, around, state.cloths[i]);
    }
    state.colliders = colliders_;
}

void Stepper::advance(const PhysicsInput& input, PhysicsState& state) {
    ++state.step;
    follow_jumps(input, state);
    advance_ragdoll(input, state);
    if (input.plan.runs_springs_and_cloth) {
        advance_springs_and_cloth(input, state);
    }
    if (!is_finite(state)) {
        start(input, state.step, state);
    }
}

void Stepper::show(const PhysicsInput& input, const PhysicsState& from, const PhysicsState& to, float share,
                   std::span<glm::mat4> model_from_joint, std::span<MeshPose> meshes) {
    const PhysicsPlan& plan = input.plan;
    if (!from.ragdoll.bodies.empty() && !to.ragdoll.bodies.empty()) {
        // A driven ragdoll jumps with its animation, and is shown on this side of that.
        const bool jumps = glm::distance(from.ragdoll.bodies.front().position,
                                         to.ragdoll.bodies.front().position) > kTeleport * plan.size;
        ragdoll_poser_.pose(plan.ragdoll, from.ragdoll, jumps ? from.ragdoll : to.ragdoll, from.step, share,
                            input.ground, model_from_joint);
    }
    if (!plan.runs_springs_and_cloth) {
        return;
    }
    show_springs({plan.character->skeleton, plan.springs, model_from_joint, turns_}, from.springs, to.springs,
                 share);
    for (std::size_t i = 0; i < plan.cloths.size(); ++i) {
        const std::size_t mesh = plan.cloths[i].mesh;
        cloth_shaper_.shape(plan.cloths[i], {plan.character->meshes[mesh], model_from_joint, input.skinning},
                            from.cloths[i], to.cloths[i], share, meshes[mesh]);
    }
}

}  // namespace sinew
