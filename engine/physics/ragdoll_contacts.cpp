#include <algorithm>
#include <cmath>

#include "engine/physics/ragdoll.h"

// What a ragdoll runs into: the ground, and itself.
namespace sinew {

void RagdollSolver::add_feelers(const RagdollPlan::Body& body, std::span<const glm::mat4> pose,
                                const Ground& ground, Part& part) const {
    const auto add = [&](const glm::vec3& offset, float radius) {
        const glm::vec3 animated = part.frame.position + part.frame.turn * (offset - part.joint);
        const float sunk =
            body.strength > 0.0F ? radius - ground_near(ground, animated, radius).front().distance : 0.0F;
        part.feelers.push_back({offset, radius, std::max(sunk, 0.0F)});
        part.reach = std::max(part.reach, glm::length(offset) + radius);
    };
    part.feelers.clear();
    part.reach = 0.0F;
    // On level ground only the ends can touch. The edge of a step can meet any part.
    const Capsule& shape = part.shape;
    const bool is_level = ground.kind == GroundKind::Flat || ground.kind == GroundKind::Slope;
    const float pieces =
        is_level ? 1 : std::clamp(std::ceil(glm::distance(shape.from, shape.to) / shape.radius), 1.0F, 8.0F);
    for (int i = 0; i <= static_cast<int>(pieces); ++i) {
        add(glm::mix(shape.from, shape.to, static_cast<float>(i) / pieces), shape.radius);
    }
    for (const glm::vec3& point : body.skin_points) {
        add(part.frame.stretch * point + part.joint, 0.0F);
    }
    const float margin = 0.002F * scale_;
    for (const std::uint32_t joint : body.joints) {
        if (const glm::vec3 offset = part.frame.offset_of(position_of(pose[joint])) + part.joint;
            distance_to(shape, offset) > -margin) {
            add(offset, margin);
        }
    }
}

bool RagdollSolver::add_ground_contacts(const RagdollPlan& plan, const Ground& ground) {
    // Out of the ground it comes no faster than this, or it would leap.
    const float deepest = 0.25F * scale_ * kSubstep / BulletSolver::kCorrection;
    bool touches = false;
    for (int i = 0; i < std::ssize(bodies_); ++i) {
        const RigidBody& body = bodies_[i];
        const float near =
            2 * kSubstep * (glm::length(body.velocity) + glm::length(body.spin) * parts_[i].reach) +
            5e-4F * scale_;
        const auto [under, beside] = ground_near(ground, origin_ + body.centre, parts_[i].reach + near);
        if (std::min(under.distance, beside.distance) > 1.5F * parts_[i].reach + near) {
            continue;
        }
        const float friction = 0.8F * (1 - plan.bodies.front().strength);
        const glm::mat3 turn = glm::mat3_cast(body.turn);
        for (const auto& [offset, radius, sunk] : parts_[i].feelers) {
            const glm::vec3 point = body.centre + turn * offset;
            for (const auto& [normal, distance] : ground_near(ground, origin_ + point, radius + near)) {
                if (const float gap = distance - radius + sunk; gap < near) {
                    bullet_.add_contact(i, kNoBody, point - normal * radius, normal, std::max(gap, -deepest),
                                        friction);
                    touches = true;
                }
            }
        }
    }
    return touches;
}

/// Capsules are coarser than skin, and many a good pose has them overlap. So they are only kept from going
/// deeper, and where muscles put them they may go.
void RagdollSolver::add_self_contacts(const RagdollPlan& plan) {
    capsules_.clear();
    for (std::size_t i = 0; i < bodies_.size(); ++i) {
        const Capsule& shape = parts_[i].shape;
        capsules_.push_back({bodies_[i].centre + bodies_[i].turn * shape.from,
                             bodies_[i].centre + bodies_[i].turn * shape.to, shape.radius});
    }
    for (const auto& [first, second] : plan.pairs) {
        if (std::min(plan.bodies[first].strength, plan.bodies[second].strength) > 0.4F) {
            continue;
        }
        const Capsule& own = capsules_[first];
        const Capsule& other = capsules_[second];
        const glm::vec3 point = glm::mix(own.from, own.to, nearest_share(own, other));
        const glm::vec3 away = point - nearest_on_axis(other, point);
        if (const float gap = glm::length(away) - own.radius - other.radius; gap < 0.01F * scale_) {
            const glm::vec3 normal = normalize_or(away, {0, 1, 0});
            bullet_.add_contact(static_cast<int>(first), static_cast<int>(second),
                                point - normal * own.radius, normal, std::max(gap, 0.0F), 0.0F);
        }
    }
}

}  // namespace sinew
