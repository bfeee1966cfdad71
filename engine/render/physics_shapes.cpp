#include "engine/render/physics_shapes.h"

#include "engine/physics/physics_plan.h"
#include "engine/physics/ragdoll_pose.h"
#include "engine/render/rig_shapes.h"

namespace sinew {
namespace {

const glm::vec4 kSpringColor(1.0F, 0.55F, 0.8F, 1.0F);
const glm::vec4 kColliderColor(0.4F, 0.8F, 1.0F, 1.0F);
const glm::vec4 kBodyColor(0.45F, 0.9F, 0.5F, 1.0F);
const glm::vec4 kPickedColor(1.0F, 0.82F, 0.25F, 1.0F);

/// Two rings, and two outlines at right angles.
void add_wire_capsule(const Capsule& capsule, float wire, const glm::vec4& color, ShapeBatch& shapes) {
    constexpr int kPieces = 16;
    const glm::vec3 axis = normalize_or(capsule.to - capsule.from, {0, 1, 0});
    const glm::vec3 side = any_perpendicular(axis);
    const glm::vec3 front = glm::cross(axis, side);
    const auto add_half_circle = [&](const glm::vec3& centre, const glm::vec3& start,
                                     const glm::vec3& middle) {
        const auto point = [&](int piece) {
            const float angle = glm::two_pi<float>() * static_cast<float>(piece) / kPieces;
            return centre + capsule.radius * (start * std::cos(angle) + middle * std::sin(angle));
        };
        for (int piece = 0; piece < kPieces / 2; ++piece) {
            shapes.add_rod(point(piece), point(piece + 1), wire, color);
        }
    };
    for (const auto& [end, outward] : {std::pair(capsule.from, -axis), {capsule.to, axis}}) {
        add_half_circle(end, side, outward);
        add_half_circle(end, front, outward);
        add_half_circle(end, side, front);
        add_half_circle(end, side, -front);
    }
    for (const glm::vec3& way : {side, front, -side, -front}) {
        shapes.add_rod(capsule.from + way * capsule.radius, capsule.to + way * capsule.radius, wire, color);
    }
}

/// The cone of its swing, or for a hinge the fan that its far end sweeps.
void add_swing_range(const RagdollPlan::Body& body, const BodyFrame& own, const BodyFrame& parent,
                     float thickness, ShapeBatch& shapes) {
    const SwingRange& range = body.range;
    const glm::quat middle = parent.turn * range.neutral;
    const glm::vec3 side =
        normalize_or(across(body.shape.from + body.shape.to, range.axis), any_perpendicular(range.axis));
    const float size = (range.swing > 0.0F ? 5.0F : 10.0F) * thickness;
    add_fan(own.position, middle * range.axis, middle * side * size,
            glm::degrees(glm::vec2(range.least, range.most)), 0.1F * thickness, kPickedColor, shapes);
    if (range.swing > 0.0F) {
        add_fan(own.position, middle * range.axis,
                middle * glm::angleAxis(range.swing, side) * range.axis * (2 * size), {0, 360},
                0.1F * thickness, kPickedColor, shapes);
    }
}

}  // namespace

void add_physics(const Frame& frame, std::optional<std::uint32_t> selected, float thickness,
                 ShapeBatch& shapes) {
    const PhysicsPlan* plan = frame.physics.shown_plan();
    if (plan == nullptr) {
        return;
    }
    const std::span<const glm::mat4> pose = frame.model_pose.model_from_joint;
    const float wire = 0.07F * thickness;
    if (plan->runs_springs_and_cloth) {
        for (const SpringBone& bone : plan->springs) {
            const glm::vec3 tail = transform_point(pose[bone.tail_joint], bone.tail_offset);
            shapes.add_rod(frame.joint_position(bone.joint), tail, 2 * wire, kSpringColor);
            add_wire_capsule({tail, tail, bone.radius}, 0.7F * wire, kSpringColor, shapes);
        }
        for (const auto& [joint, shape] : plan->colliders) {
            add_wire_capsule(transform_capsule(pose[joint], shape), wire,
                             joint == selected ? kPickedColor : kColliderColor, shapes);
        }
    }
    for (const RagdollPlan::Body& body : plan->ragdoll.bodies) {
        add_wire_capsule(transform_capsule(pose[body.joint] * glm::mat4(body.joint_from_offset), body.shape),
                         wire, body.joint == selected ? kPickedColor : kBodyColor, shapes);
        if (body.joint == selected && body.parent != kNoBody) {
            add_swing_range(body, {body, pose}, {plan->ragdoll.bodies[body.parent], pose}, thickness, shapes);
        }
    }
}

}  // namespace sinew
