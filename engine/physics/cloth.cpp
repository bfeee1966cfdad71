#include "engine/physics/cloth.h"

#include <algorithm>
#include <cmath>

namespace sinew {
namespace {

/// Metres a second, against the skin. Only a collider that appears inside the cloth makes it that fast.
constexpr float kFastest = 30.0F;

/// A coarse cloth is cheap, and its few constraints carry more each.
int substeps_for(const ClothPlan& plan) {
    return static_cast<int>(std::clamp<std::uint32_t>(6000 / plan.loose_count, 6, 30));
}

/// Shorter substeps than those would be lost in the rounding of floats. Edges and colliders then take turns.
int rounds_for(const ClothPlan& plan) {
    return static_cast<int>(std::clamp<std::uint32_t>(400 / plan.loose_count, 1, 6));
}

/// In the first round of a substep, XPBD's multiplier is zero, and so it is not kept. `compliance` is
/// already divided by the square of the substep. All loose particles weigh the same.
void solve_links(std::span<const ClothLink> links, std::uint32_t loose_count, float scale, float compliance,
                 std::span<glm::vec3> positions) {
    const float each_of_two = 1 / (2 + compliance);
    const float alone = 1 / (1 + compliance);
    for (const auto& [loose, other, length] : links) {
        const glm::vec3 span = positions[other] - positions[loose];
        const glm::vec3 excess = span * (1 - length * scale / std::sqrt(glm::dot(span, span) + 1e-20F));
        if (other < loose_count) {
            positions[loose] += excess * each_of_two;
            positions[other] -= excess * each_of_two;
        } else {
            positions[loose] += excess * alone;
        }
    }
}

void keep_within(const glm::vec3& centre, float reach, glm::vec3& point) {
    const glm::vec3 offset = point - centre;
    if (const float squared = glm::dot(offset, offset); squared > reach * reach) {
        point = centre + offset * (reach / std::sqrt(squared));
    }
}

/// The shortest move that takes a point out to `gap` from the capsule.
glm::vec3 way_out(const Capsule& capsule, float gap, const glm::vec3& point) {
    const glm::vec3 offset = point - nearest_on_axis(capsule, point);
    const float clearance = std::max(capsule.radius + gap, 0.0F);
    return glm::dot(offset, offset) < clearance * clearance
               ? normalize_or(offset, {0, 1, 0}) * clearance - offset
               : glm::vec3(0.0F);
}

}  // namespace

void ClothPose::build(Palette& palette) const {
    build_linear_palette(mesh.skin, model_from_joint, palette);
    if (dual_quaternion_share(mesh.skin, skinning.method) != 0.0F) {
        build_dual_palette(palette);
    }
}

glm::vec3 ClothSolver::find_anchors(const ClothPlan& plan, const ClothPose& pose) {
    const glm::mat4& holder = pose.model_from_joint[plan.holder];
    scale_ = mean_scale(holder * plan.holder_from_bind);
    pose.build(palette_);
    anchors_.clear();
    for (const std::uint32_t vertex : plan.skin_vertices) {
        anchors_.push_back(glm::vec4(pose.mesh.positions[vertex], 1.0F) *
                               skinning_matrix(pose.mesh.skin, vertex, palette_, pose.skinning) -
                           position_of(holder));
    }
    return position_of(holder);
}

/// The first pose may have a leg through the cloth, and nothing could tell on which side that belongs. So the
/// colliders come from the bind pose, without gravity or inertia, and push the cloth ahead of them.
void ClothSolver::clear_colliders(const ClothPlan& plan, const ClothPose& pose,
                                  std::span<const Capsule> colliders, ClothState& state) {
    constexpr int kSteps = 12;
    const glm::mat4 carried = pose.model_from_joint[plan.holder] * plan.holder_from_bind;
    const std::vector<glm::vec3> skinned = anchors_;
    std::vector<Capsule> before;
    std::vector<Capsule> after(colliders.size());
    floors_.clear();
    for (int step = 0; step <= kSteps; ++step) {
        const float share = std::min(static_cast<float>(step) / (kSteps - 2), 1.0F);
        before = after;
        for (std::size_t i = 0; i < after.size(); ++i) {
            const Capsule bound = transform_capsule(carried, plan.colliders[i]);
            after[i] = {glm::mix(bound.from, colliders[i].from, share),
                        glm::mix(bound.to, colliders[i].to, share), colliders[i].radius};
        }
        for (std::size_t i = 0; i < anchors_.size(); ++i) {
            anchors_[i] = glm::mix(transform_point(carried, plan.rest[i]) - state.origin, skinned[i], share);
        }
        if (step == 0) {
            state.positions = state.anchors = anchors_;
            continue;
        }
        find_nearby(plan, {before, after}, state);
        for (int i = 1, count = substeps_for(plan); i <= count; ++i) {
            const float seconds = kPhysicsStep / static_cast<float>(count);
            for (std::size_t loose = 0; loose < plan.loose_count; ++loose) {
                state.velocities[loose] = (anchors_[loose] - state.anchors[loose]) / kPhysicsStep;
            }
            substep(plan, static_cast<float>(i) / static_cast<float>(count), seconds, 0.0F, state);
        }
        state.anchors = anchors_;
    }
}

void ClothSolver::start(const ClothPlan& plan, const ClothPose& pose, std::span<const Capsule> colliders,
                        const glm::vec3& velocity, ClothState& state) {
    state.origin = find_anchors(plan, pose);
    state.positions = state.anchors = anchors_;
    state.velocities.resize(plan.loose_count);
    if (!colliders.empty()) {
        clear_colliders(plan, pose, colliders, state);
    }
    std::ranges::fill(state.velocities, velocity);
}

/// Air pushes on the face of the cloth with the square of its speed, and slides along it.
void ClothSolver::feel_air(const ClothPlan& plan, const glm::vec3& air, ClothState& state) {
    normals_.assign(plan.rest.size(), glm::vec3(0.0F));
    for (const glm::uvec3& triangle : plan.triangles) {
        const std::array corners = {plan.vertices[triangle.x].particle, plan.vertices[triangle.y].particle,
                                    plan.vertices[triangle.z].particle};
        const glm::vec3& a = state.positions[corners[0]];
        const glm::vec3 normal = glm::cross(state.positions[corners[1]] - a, state.positions[corners[2]] - a);
        for (const std::uint32_t corner : corners) {
            normals_[corner] += glm::dot(normals_[corner], normal) < 0.0F ? -normal : normal;
        }
    }
    const float rate = 4 * plan.settings.drag * kPhysicsStep;
    for (std::uint32_t i = 0; i < plan.loose_count; ++i) {
        const glm::vec3 flow = air - state.velocities[i];
        const glm::vec3 normal = normalize_or(normals_[i], {});
        const float against = glm::dot(flow, normal);
        const float push = rate * (1 + std::abs(against));
        state.velocities[i] += normal * (against * push / (1 + push)) + flow * (0.6F * rate);
    }
}

void ClothSolver::find_nearby(const ClothPlan& plan, const MovingColliders& colliders,
                              const ClothState& state) {
    reaches_.assign(plan.rest.size(), 0.0F);
    for (std::uint32_t i = 0; i < plan.loose_count; ++i) {
        // Its own motion, a pull from the pins, and a little for what its neighbours do.
        reaches_[i] = glm::length(state.velocities[i]) * kPhysicsStep +
                      glm::distance(state.anchors[i], anchors_[i]) +
                      (plan.settings.thickness + 0.05F * plan.tethers[i].length) * scale_;
    }
    nearby_.resize(colliders.after.size());
    for (std::size_t index = 0; index < nearby_.size(); ++index) {
        const auto from_origin = [&](const Capsule& one) {
            return Capsule{one.from - state.origin, one.to - state.origin, one.radius};
        };
        Nearby& near = nearby_[index];
        near.before = from_origin(colliders.before[index]);
        near.after = from_origin(colliders.after[index]);
        const float swept = near.after.radius + std::max(glm::distance(near.before.from, near.after.from),
                                                         glm::distance(near.before.to, near.after.to));
        const auto is_near = [&](std::uint32_t i, float more) {
            const glm::vec3 offset = state.positions[i] - nearest_on_axis(near.before, state.positions[i]);
            const float reach = swept + reaches_[i] + more;
            return glm::dot(offset, offset) < reach * reach;
        };
        near.particles.clear();
        for (std::uint32_t i = 0; i < plan.loose_count; ++i) {
            if (is_near(i, 0.0F)) {
                near.particles.push_back(i);
            }
        }
        near.edges.clear();
        std::ranges::copy_if(plan.long_edges, std::back_inserter(near.edges), [&](const ClothLink& edge) {
            return edge.other < plan.loose_count && is_near(edge.loose, edge.length * scale_);
        });
    }
}

void ClothSolver::find_floors(const ClothPlan& plan, const Ground* ground, const ClothState& state) {
    floors_.clear();
    for (std::uint32_t i = 0; i < plan.loose_count && ground != nullptr; ++i) {
        for (const auto& [normal, distance] :
             ground_near(*ground, state.origin + state.positions[i], reaches_[i])) {
            if (distance < reaches_[i]) {
                floors_.push_back(
                    {i, normal,
                     glm::dot(state.positions[i], normal) - distance + plan.settings.thickness * scale_});
            }
        }
    }
}

void ClothSolver::collide(const ClothPlan& plan, float share, std::span<glm::vec3> positions) const {
    for (std::size_t index = 0; index < nearby_.size(); ++index) {
        const Nearby& near = nearby_[index];
        const Capsule capsule{glm::mix(near.before.from, near.after.from, share),
                              glm::mix(near.before.to, near.after.to, share), near.after.radius};
        const float* gaps = &plan.gaps[index * plan.loose_count];
        for (const auto& [first, second, length] : near.edges) {
            const float along = nearest_share({positions[first], positions[second]}, capsule);
            // An edge may cut in by as much as a chord of its length does, or it could never lie on a
            // collider.
            const float sag =
                std::min(length * length * scale_ * scale_ / (8 * capsule.radius), capsule.radius / 3);
            const glm::vec3 move = way_out(capsule, std::min(gaps[first], gaps[second]) * scale_ - sag,
                                           glm::mix(positions[first], positions[second], along));
            positions[first] += move * (1 - along);
            positions[second] += move * along;
        }
        for (const std::uint32_t i : near.particles) {
            positions[i] += way_out(capsule, gaps[i] * scale_, positions[i]);
        }
    }
    for (const auto& [i, normal, level] : floors_) {
        if (const float depth = level - glm::dot(positions[i], normal); depth > 0.0F) {
            const glm::vec3 slide = across(positions[i] - previous_[i], normal);
            positions[i] += normal * depth - slide * std::min(depth / (glm::length(slide) + 1e-20F), 1.0F);
        }
    }
}

/// `share` is the fraction of the step that has passed at its end.
void ClothSolver::substep(const ClothPlan& plan, float share, float seconds, float gravity,
                          ClothState& state) {
    const Cloth& cloth = plan.settings;
    const std::span positions = state.positions;
    const auto anchor = [&](std::size_t i) { return glm::mix(state.anchors[i], anchors_[i], share); };
    previous_ = state.positions;
    for (std::size_t i = 0; i < plan.loose_count; ++i) {
        state.velocities[i].y -= gravity * seconds;
        positions[i] += state.velocities[i] * seconds;
    }
    for (std::size_t i = plan.loose_count; i < positions.size(); ++i) {
        positions[i] = anchor(i);
    }

    // Compliance is one over the square of the frequency at which a link would ring.
    const float bending = 5 * std::pow(200.0F, cloth.stiffness) * seconds;
    const float stretching = cloth.stretch / (30 * seconds);
    solve_links(plan.bends, plan.loose_count, scale_, 1 / (bending * bending), positions);
    for (const auto& [loose, pin, length] : plan.tethers) {
        keep_within(positions[pin], length * scale_ * (1 + cloth.stretch), positions[loose]);
        keep_within(anchor(loose), cloth.max_distance * scale_, positions[loose]);
    }
    // The rounds share the compliance, so that their number does not change the material.
    for (int round = 0, rounds = rounds_for(plan); round < rounds; ++round) {
        solve_links(plan.edges, plan.loose_count, scale_,
                    stretching * stretching * static_cast<float>(rounds), positions);
        collide(plan, share, positions);
    }

    for (std::size_t i = 0; i < plan.loose_count; ++i) {
        state.velocities[i] = (positions[i] - previous_[i]) * (1 / seconds);
    }
}

void ClothSolver::step(const ClothPlan& plan, const ClothPose& pose, const MovingColliders& colliders,
                       const AirAndGround& around, ClothState& state) {
    const glm::vec3 origin = find_anchors(plan, pose);
    const glm::vec3 moved = origin - std::exchange(state.origin, origin);
    for (std::size_t i = 0; i < state.positions.size(); ++i) {
        state.positions[i] -= moved;
        state.anchors[i] -= moved;
    }
    feel_air(plan, around.air, state);
    find_nearby(plan, colliders, state);
    find_floors(plan, around.ground, state);
    const int count = substeps_for(plan);
    for (int i = 1; i <= count; ++i) {
        substep(plan, static_cast<float>(i) / static_cast<float>(count),
                kPhysicsStep / static_cast<float>(count), kGravity, state);
    }
    // Where colliders overlap, the way out of one leads into the next.
    collide(plan, 1.0F, state.positions);
    for (glm::vec3& velocity : state.velocities) {
        keep_within(moved / kPhysicsStep, kFastest * scale_, velocity);
    }
    state.anchors = anchors_;
}

}  // namespace sinew
