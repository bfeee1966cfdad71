#include "engine/physics/ragdoll_pose.h"

#include <algorithm>

namespace sinew {
namespace {

/// The matrix of a joint as seen from a body.
glm::mat4 within(const BodyFrame& frame, const glm::mat4& model_from_joint) {
    glm::mat4 matrix = glm::mat3_cast(glm::conjugate(frame.turn)) * glm::mat3(model_from_joint);
    matrix[3] = glm::vec4(frame.offset_of(position_of(model_from_joint)), 1.0F);
    return matrix;
}

/// It turns from one to the other, where mixing the numbers would shrink the skin on the way.
glm::mat4 mix_matrices(const glm::mat4& from, const glm::mat4& to, float share) {
    const PolarParts first = polar_decompose(from);
    const PolarParts second = polar_decompose(to);
    glm::mat4 matrix = glm::mat3_cast(interpolate_rotation(first.rotation, second.rotation, share)) *
                       (first.stretch * (1 - share) + second.stretch * share);
    matrix[3] = glm::mix(from[3], to[3], share);
    return matrix;
}

/// No blend between lying and standing knows of the ground, and the solver leaves a little too.
void lift_onto(const Ground& ground, const RagdollPlan& plan, std::span<const glm::mat4> animated, float back,
               std::span<glm::mat4> model_from_joint) {
    // Beside a riser, the way out is sideways.
    const auto depth = [&](const glm::mat4& matrix) {
        const GroundFace under = ground_near(ground, position_of(matrix), 0.0F).front();
        return -under.distance / under.normal.y;
    };
    float lift = 0.0F;
    for (const RagdollPlan::Body& body : plan.bodies) {
        const bool follows_animation = body.strength > 0.0F || back > 0.0F;
        for (const std::uint32_t joint : body.joints) {
            const float allowed = follows_animation ? std::max(depth(animated[joint]), 0.0F) : 0.0F;
            lift = std::max(lift, depth(model_from_joint[joint]) - allowed);
        }
    }
    for (std::size_t joint = 0; joint < model_from_joint.size(); ++joint) {
        model_from_joint[joint][3].y += plan.body_of_joint[joint] != kNoBody ? lift : 0.0F;
    }
}

}  // namespace

BodyFrame::BodyFrame(const RagdollPlan::Body& body, std::span<const glm::mat4> model_from_joint) {
    const PolarParts parts =
        polar_decompose(glm::mat3(model_from_joint[body.joint]) * body.joint_from_offset);
    position = position_of(model_from_joint[body.joint]);
    turn = parts.rotation;
    stretch = parts.stretch;
}

void RagdollPoser::pose(const RagdollPlan& plan, const RagdollState& from, const RagdollState& to, long step,
                        float share, const Ground& ground, std::span<glm::mat4> model_from_joint) {
    animated_.assign(model_from_joint.begin(), model_from_joint.end());
    const float back = plan.recover ? glm::smoothstep(0.0F, static_cast<float>(plan.recover_steps),
                                                      static_cast<float>(step - *plan.recover) + share)
                                    : 0.0F;
    const auto simulated = [&](std::size_t i) {
        return interpolate_rotation(from.bodies[i].turn, to.bodies[i].turn, share);
    };
    targets_.clear();
    frames_.clear();
    places_.clear();
    for (std::size_t i = 0; i < plan.bodies.size(); ++i) {
        const RagdollPlan::Body& body = plan.bodies[i];
        const BodyFrame& target = targets_.emplace_back(body, animated_);
        frames_.push_back(body.strength > 0.0F ? target : BodyFrame(body, from.held));
        if (body.parent == kNoBody) {
            const glm::vec3 position = glm::mix(from.bodies[i].position, to.bodies[i].position, share);
            places_.push_back({glm::mix(position, target.position, back),
                               interpolate_rotation(simulated(i), target.turn, back)});
            continue;
        }
        const BodyPlace parent = places_[body.parent];
        const glm::mat4& joint = pose_within(plan.bodies[body.parent], from, animated_)[body.joint];
        const glm::vec3 pivot = glm::mix(frames_[body.parent].offset_of(position_of(joint)),
                                         targets_[body.parent].offset_of(target.position), back);
        const glm::quat turn =
            interpolate_rotation(glm::conjugate(simulated(body.parent)) * simulated(i),
                                 glm::conjugate(targets_[body.parent].turn) * target.turn, back);
        places_.push_back({parent.position + parent.turn * pivot, parent.turn * turn});
    }
    place_joints(plan, from, back, model_from_joint);
    lift_onto(ground, plan, animated_, back, model_from_joint);
}

/// `back` is how far it has blended back into the animation.
void RagdollPoser::place_joints(const RagdollPlan& plan, const RagdollState& state, float back,
                                std::span<glm::mat4> model_from_joint) {
    for (std::size_t joint = 0; joint < model_from_joint.size(); ++joint) {
        const std::int32_t body = plan.body_of_joint[joint];
        const glm::mat4& own = pose_within(plan.bodies[std::max(body, 0)], state, animated_)[joint];
        if (body == kNoBody) {
            model_from_joint[joint] = back > 0.0F ? mix_matrices(own, animated_[joint], back) : own;
            continue;
        }
        glm::mat4 local = within(frames_[body], own);
        local = back > 0.0F ? mix_matrices(local, within(targets_[body], animated_[joint]), back) : local;
        model_from_joint[joint] = to_matrix(Transform{places_[body].position, places_[body].turn}) * local;
    }
}

}  // namespace sinew
