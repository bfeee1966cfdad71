#include <algorithm>
#include <cmath>

#include "engine/physics/ragdoll.h"

// What holds a ragdoll together, and what drives it.
namespace sinew {
namespace {

constexpr float kNoBound = 1e30F;
constexpr float kFastestMend = 4.0F;  ///< Radians a second, at which a joint comes back within its limit.
constexpr float kDriveRate = 25.0F;   ///< A drive closes its error in about one over this many seconds.
// The accelerations, in multiples of gravity, that these can give.
constexpr float kMuscleForce = 16.0F;
constexpr float kTrunkForce = 6.0F;
constexpr float kDragForce = 4.0F;
constexpr float kJointFriction = 0.02F;
constexpr float kJointViscosity =
    0.2F;  ///< For each radian a second. Without it, limbs flail to their limits.
constexpr float kFrictionAtRest = 0.5F;

/// The spin that keeps up with a turning target and closes in on it.
glm::vec3 spin_to_follow(const glm::quat& own, const glm::quat& from, const glm::quat& to, float share) {
    return at_most(turn_vector(from, to) / kPhysicsStep +
                       turn_vector(own, interpolate_rotation(from, to, share)) * kDriveRate,
                   2 * kFastestSpin);
}

/// How fast an angle may grow that has this much room. Short of its limit it may just reach it.
float rate_within(float room) {
    return room > 0.0F ? room / kSubstep
                       : std::max(BulletSolver::kCorrection * room / kSubstep, -kFastestMend);
}

}  // namespace

void RagdollSolver::add_drag(const RagdollPlan& plan, const RagdollPlan::PlannedDrag& drag, long step) {
    const RigidBody& body = bodies_[drag.body];
    const Part& part = parts_[drag.body];
    const glm::vec3 arm = body.turn * (part.frame.stretch * drag.grip + part.joint);
    const glm::vec3 left = drag.path[step - drag.step] - origin_ - body.centre - arm;
    bullet_.add_pull(static_cast<int>(drag.body), arm, at_most(left * (kDriveRate / 2), 3 * scale_),
                     kDragForce * kGravity * plan.mass * kSubstep);
}

/// Muscles alone cannot balance. The trunk is held to the animation, as a puppet is.
void RagdollSolver::add_trunk_drive(const RagdollPlan& plan, const RagdollState& state, float share) {
    const RagdollPlan::Body& trunk = plan.bodies.front();
    const RigidBody& body = bodies_.front();
    const BodyPlace& from = state.targets.front();
    const BodyPlace& to = targets_.front();
    const float impulse = trunk.strength * trunk.strength * kGravity * kSubstep;
    const glm::vec3 arm = body.turn * parts_.front().joint;
    const glm::vec3 left = glm::mix(from.position, to.position, share) - origin_ - body.centre - arm;
    bullet_.add_pull(0, arm,
                     (to.position - from.position) / kPhysicsStep + at_most(left * kDriveRate, 0.5F * scale_),
                     kTrunkForce * impulse * plan.mass);
    const glm::vec3 spin = spin_to_follow(body.turn, from.turn, to.turn, share);
    const float most = kMuscleForce * impulse * trunk.moment * scale_ / plan.size;
    for (int i = 0; i < 3; ++i) {
        bullet_.add_turning(0, kNoBody, glm::mat3(1.0F)[i], spin[i], {-most, most});
    }
}

/// A limp joint has only friction, which grows while the character lies on the ground.
void RagdollSolver::add_muscle(const RagdollPlan& plan, const RagdollState& state, int index, float share) {
    const RagdollPlan::Body& body = plan.bodies[index];
    const glm::quat& base = bodies_[body.parent].turn;
    const auto on_parent = [&](const std::vector<BodyPlace>& places) {
        return glm::conjugate(places[body.parent].turn) * places[index].turn;
    };
    const glm::quat own = glm::conjugate(base) * bodies_[index].turn;
    glm::vec3 spin(0.0F);
    const float settled =
        glm::smoothstep(1.5F, 3.0F, static_cast<float>(state.steps_on_ground) * kPhysicsStep);
    const float viscous = kJointViscosity * glm::distance(bodies_[index].spin, bodies_[body.parent].spin);
    const float force = glm::mix(kJointFriction, kFrictionAtRest, settled) + viscous +
                        kMuscleForce * std::pow(body.strength, 3.0F);
    if (body.strength > 0.0F) {
        spin = base * spin_to_follow(own, on_parent(state.targets), on_parent(targets_), share);
    }
    const float most = force * kGravity * kSubstep * body.moment * scale_ / plan.size;
    for (int i = 0; i < 3; ++i) {
        bullet_.add_turning(index, body.parent, glm::mat3(1.0F)[i], spin[i], {-most, most});
    }
}

void RagdollSolver::add_limit(int index, int parent) {
    constexpr float kNear = 2 * kFastestSpin * kSubstep;
    const SwingRange& range = parts_[index].range;
    const glm::quat turn = glm::conjugate(bodies_[parent].turn) * bodies_[index].turn;
    const glm::vec3 middle = bodies_[parent].turn * (range.neutral * range.axis);
    const glm::vec3 own = bodies_[index].turn * range.axis;
    const float swing = range.swing_of(turn);
    const glm::vec3 outward = normalize_or(glm::cross(middle, own), any_perpendicular(middle));
    if (range.swing < kNear / 4) {
        // A hinge, or so narrow a cone that the way out of it changes too fast to follow.
        bullet_.add_turning(index, parent, outward, rate_within(std::min(range.swing - swing, 0.0F)),
                            {-kNoBound, kNoBound});
        bullet_.add_turning(index, parent, glm::cross(middle, outward), 0.0F, {-kNoBound, kNoBound});
    } else if (range.swing - swing < kNear) {
        bullet_.add_turning(index, parent, outward, rate_within(range.swing - swing), {-kNoBound, 0.0F});
    }
    // Twist is a turn about the axis halfway between the two.
    const glm::vec3 halfway = normalize_or(middle + own, own);
    const float twist = range.twist_of(turn);
    const float gear = std::cos(swing / 2);
    for (const auto& [way, room] :
         {std::pair(halfway, range.most - twist), {-halfway, twist - range.least}}) {
        if (room < kNear) {
            bullet_.add_turning(index, parent, way, gear * rate_within(room), {-kNoBound, 0.0F});
        }
    }
}

/// What comes later has the last word, so the weakest come first.
void RagdollSolver::add_constraints(const RagdollPlan& plan, const RagdollState& state, long step,
                                    float share) {
    for (const RagdollPlan::PlannedDrag& drag : plan.drags) {
        if (drag.holds_at(step)) {
            add_drag(plan, drag, step);
        }
    }
    if (plan.bodies.front().strength > 0.0F) {
        add_trunk_drive(plan, state, share);
    }
    for (int i = 1; i < std::ssize(bodies_); ++i) {
        add_muscle(plan, state, i, share);
        bullet_.add_pivot(plan.bodies[i].parent, parts_[i].pivot, i, parts_[i].joint);
        add_limit(i, plan.bodies[i].parent);
    }
}

}  // namespace sinew
