#include "engine/physics/ragdoll.h"

#include <algorithm>
#include <cmath>

namespace sinew {
namespace {

constexpr int kIterations = 10;
/// Of its parent's. In so few iterations, a limit cannot pass a torque through a body that turns more easily.
constexpr float kLeastInertia = 0.5F;
constexpr int kStepsToSleep = 12;

}  // namespace

void find_targets(const RagdollPlan& plan, std::span<const glm::mat4> animated,
                  std::vector<BodyPlace>& targets) {
    targets.clear();
    for (const RagdollPlan::Body& body : plan.bodies) {
        const BodyFrame frame(body, animated);
        targets.push_back({frame.position, frame.turn});
    }
}

void start_ragdoll(const RagdollPlan& plan, std::span<const glm::mat4> animated,
                   std::span<const BodyPlace> other, bool is_later, const Ground& ground,
                   RagdollState& state) {
    state = {.held = {animated.begin(), animated.end()}};
    find_targets(plan, animated, state.targets);
    // A character that was made about the origin is half under the ground, and is first put on it.
    float depth = 0.0F;
    for (const RagdollPlan::Body& body : plan.bodies) {
        for (const std::uint32_t joint : body.joints) {
            depth = std::max(depth, ground.height_at(position_of(animated[joint])) - animated[joint][3].y);
        }
    }
    const glm::vec3 lift(0, plan.bodies.front().strength > 0.0F ? 0.0F : depth, 0);
    const float rate = is_later ? -kPhysicsRate : kPhysicsRate;
    for (std::size_t i = 0; i < plan.bodies.size(); ++i) {
        const BodyPlace& own = state.targets[i];
        state.bodies.push_back({{own.position + lift, own.turn},
                                (own.position - other[i].position) * rate,
                                at_most(turn_vector(other[i].turn, own.turn) * rate, kFastestSpin)});
    }
}

void RagdollSolver::add_parts(const RagdollPlan& plan, std::span<const glm::mat4> animated,
                              const RagdollState& state) {
    origin_ = state.bodies.front().position;
    parts_.resize(plan.bodies.size());
    bodies_.clear();
    for (std::size_t i = 0; i < plan.bodies.size(); ++i) {
        const RagdollPlan::Body& body = plan.bodies[i];
        Part& part = parts_[i];
        part.frame = BodyFrame(body, pose_within(body, state, animated));
        const Capsule shape = transform_capsule(part.frame.stretch, body.shape);
        part.joint = -(shape.from + shape.to) / 2.0F;
        part.shape = {shape.from + part.joint, shape.to + part.joint,
                      std::max(shape.radius, 1e-6F * plan.size)};
        part.range = body.range;
        float arm = glm::length(part.joint);
        if (body.parent != kNoBody) {
            const Part& parent = parts_[body.parent];
            const glm::mat4& joint = pose_within(plan.bodies[body.parent], state, animated)[body.joint];
            part.pivot = parent.frame.offset_of(position_of(joint)) + parent.joint;
            if (body.strength > 0.0F) {
                part.range.widen_to(glm::conjugate(targets_[body.parent].turn) * targets_[i].turn);
            }
        }
        // That of a sphere and a rod together. It is kept up where the joint lies far from the mass.
        arm = std::max(arm, glm::length(part.shape.to));
        float inertia = body.mass * (0.4F * part.shape.radius * part.shape.radius + arm * arm / 3);
        if (body.parent != kNoBody) {
            inertia = std::max(inertia, kLeastInertia * bodies_[body.parent].inertia);
        }
        const BodyState& own = state.bodies[i];
        const glm::vec3 to_centre = own.turn * -part.joint;
        bodies_.push_back({own.position - origin_ + to_centre, own.turn,
                           own.velocity + glm::cross(own.spin, to_centre), own.spin, body.mass, inertia});
    }
    scale_ = std::max(mean_scale(parts_.front().frame.stretch), 1e-6F) * plan.size;
}

/// The bodies next to the one that is hit take half, as flesh would pass it on.
bool RagdollSolver::apply_pushes(const RagdollPlan& plan, long step) {
    bool is_pushed = false;
    for (const auto& [when, hit, velocity] : plan.pushes) {
        for (std::uint32_t i = 0; i < bodies_.size() && when == step; ++i) {
            const bool is_next =
                std::cmp_equal(plan.bodies[i].parent, hit) || std::cmp_equal(plan.bodies[hit].parent, i);
            bodies_[i].velocity += velocity * (i == hit ? 1.0F : (is_next ? 0.5F : 0.0F));
            is_pushed = true;
        }
    }
    return is_pushed;
}

/// Flesh does not roll or rock as capsules do. The longer it has been on the ground, the more it is damped.
/// One that is held is damped a little, or it would swing for ever.
void RagdollSolver::settle(const RagdollPlan& plan, bool is_held, RagdollState& state) {
    const float seconds = static_cast<float>(state.steps_on_ground) * kPhysicsStep;
    const float kept = std::exp(-kPhysicsStep * (is_held ? 0.8F : 12 * glm::smoothstep(1.5F, 3.5F, seconds)));
    float fastest = 0.0F;
    for (std::size_t i = 0; i < plan.bodies.size(); ++i) {
        const RigidBody& body = bodies_[i];
        const glm::vec3 to_joint = body.turn * parts_[i].joint;
        const glm::vec3 position = origin_ + body.centre + to_joint;
        BodyState& own = state.bodies[i];
        fastest = std::max(fastest, glm::distance(position, own.position) +
                                        angle_between(body.turn, own.turn) * parts_[i].reach);
        own = {{position, body.turn},
               (body.velocity + glm::cross(body.spin, to_joint)) * kept,
               body.spin * kept};
    }
    // What is left by then is creep, from the error of the solver.
    const bool is_slow =
        fastest < glm::mix(0.02F, 0.2F, glm::smoothstep(2.0F, 3.5F, seconds)) * scale_ * kPhysicsStep;
    state.steps_at_rest = is_slow && seconds > 1.0F ? state.steps_at_rest + 1 : 0;
}

void RagdollSolver::step(const RagdollPlan& plan, long step, std::span<const glm::mat4> animated,
                         const Ground& ground, RagdollState& state) {
    find_targets(plan, animated, targets_);
    add_parts(plan, animated, state);
    const bool is_held = std::ranges::any_of(
        plan.drags, [&](const RagdollPlan::PlannedDrag& drag) { return drag.holds_at(step); });
    const bool is_disturbed =
        apply_pushes(plan, step) || is_held ||
        std::ranges::any_of(plan.bodies, [](const RagdollPlan::Body& body) { return body.strength > 0.0F; });
    if (is_disturbed) {
        state.steps_on_ground = state.steps_at_rest = 0;
    }
    if (state.steps_at_rest < kStepsToSleep) {
        for (std::size_t i = 0; i < plan.bodies.size(); ++i) {
            add_feelers(plan.bodies[i], pose_within(plan.bodies[i], state, animated), ground, parts_[i]);
        }
        bool touches = false;
        for (int substep = 0; substep < kRagdollSubsteps; ++substep) {
            add_constraints(plan, state, step, static_cast<float>(substep) / kRagdollSubsteps);
            add_self_contacts(plan);
            touches = add_ground_contacts(plan, ground) || touches;
            bullet_.advance(bodies_, kSubstep, kIterations);
            std::ranges::for_each(bodies_,
                                  [](RigidBody& body) { body.spin = at_most(body.spin, kFastestSpin); });
        }
        state.steps_on_ground += touches ? 1 : 0;
        settle(plan, is_held, state);
    }
    state.targets = targets_;
}

}  // namespace sinew
