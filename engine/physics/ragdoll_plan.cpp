#include "engine/physics/ragdoll_plan.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "engine/physics/fit_bodies.h"

namespace sinew {
namespace {

/// A solver that iterates cannot hold a heavy body up with a very light one.
constexpr float kLightest = 1.0F / 20;

class RagdollPlanner {
public:
    RagdollPlanner(const PhysicsRig& rig, RagdollPlan& plan, std::vector<std::string>& problems)
        : rig_(rig), plan_(plan), problems_(problems) {}

    /// The trunk is the first of the highest bodies. One with no body above it hangs from the trunk.
    void add_bodies(std::span<const RagdollBody> bodies) {
        std::multimap<int, std::pair<std::uint32_t, const RagdollBody*>> by_depth;
        for (const RagdollBody& body : bodies) {
            if (const std::optional<std::uint32_t> joint = look_up(body.joint, "body")) {
                int depth = 0;
                for (std::int32_t above = rig_.carriers[*joint]; above != kNoJoint;
                     above = rig_.carriers[above]) {
                    ++depth;
                }
                by_depth.emplace(&body == bodies.data() ? 0 : depth, std::pair(*joint, &body));
            }
        }
        plan_.body_of_joint.assign(rig_.skeleton.size(), kNoBody);
        for (const auto& [depth, entry] : by_depth) {
            const auto& [joint, body] = entry;
            if (rig_.is_flat(joint) || plan_.body_of_joint[joint] != kNoBody) {
                problems_.push_back(
                    fmt::format("'{}' cannot have this body: {}. Delete it.", body->joint,
                                rig_.is_flat(joint) ? "it is scaled to nothing" : "it has one already"));
                continue;
            }
            const std::int32_t parent = plan_.bodies.empty() ? kNoBody : std::max(body_at_or_above(joint), 0);
            plan_.body_of_joint[joint] = std::ssize(plan_.bodies);
            plan_.bodies.push_back({joint, parent, rig_.joint_from_offset[joint], body->shape,
                                    std::max(volume_of(body->shape) * body->density, 1e-12F),
                                    SwingRange(body->limit)});
        }
    }

    /// An animator's rig has feet that hang from no leg. What has skin goes with the nearest body.
    void assign_joints(std::span<const std::vector<SurfaceSample>> skin) {
        std::vector<std::int32_t>& body_of = plan_.body_of_joint;
        for (std::uint32_t joint = 0; joint < body_of.size(); ++joint) {
            body_of[joint] = body_at_or_above(joint);
            const bool is_above =
                hangs_from(rig_.skeleton, static_cast<std::int32_t>(plan_.bodies.front().joint), joint);
            if (body_of[joint] == kNoBody && !skin[joint].empty() && !is_above) {
                body_of[joint] = nearest_body(skin[joint][skin[joint].size() / 2].position);
            }
        }
        for (std::uint32_t joint = 0; joint < body_of.size(); ++joint) {
            // A camera or a target that lies far out is no part of the body.
            if (body_of[joint] != kNoBody &&
                distance_to(shape_at_bind(body_of[joint]), rig_.position(joint)) < 0.15F * rig_.size) {
                plan_.bodies[body_of[joint]].joints.push_back(joint);
            }
        }
    }

    /// The furthest point toward each face and corner of a cube.
    void add_skin_points(std::span<const std::vector<SurfaceSample>> skin) {
        constexpr std::array<glm::vec3, 7> kWays = {
            {{1, 0, 0}, {0, 1, 0}, {0, 0, 1}, {1, 1, 1}, {-1, 1, 1}, {1, -1, 1}, {1, 1, -1}}};
        std::vector<std::vector<glm::vec3>> points(plan_.bodies.size());
        for (std::size_t joint = 0; joint < skin.size(); ++joint) {
            if (const std::int32_t body = plan_.body_of_joint[joint]; body != kNoBody) {
                std::ranges::transform(skin[joint], std::back_inserter(points[body]),
                                       &SurfaceSample::position);
            }
        }
        for (std::size_t index = 0; index < points.size(); ++index) {
            RagdollPlan::Body& body = plan_.bodies[index];
            for (const glm::vec3& way : std::span(kWays).first(points[index].empty() ? 0 : kWays.size())) {
                const auto [least, most] = std::ranges::minmax(
                    points[index], {}, [&](const glm::vec3& point) { return glm::dot(point, way); });
                for (const glm::vec3& offset :
                     {least - rig_.position(body.joint), most - rig_.position(body.joint)}) {
                    if (distance_to(body.shape, offset) > 0.0F &&
                        std::ranges::count(body.skin_points, offset) == 0) {
                        body.skin_points.push_back(offset);
                    }
                }
            }
        }
    }

    void weigh() {
        const float heaviest = std::ranges::max(plan_.bodies, {}, &RagdollPlan::Body::mass).mass;
        for (std::size_t index = 0; index < plan_.bodies.size(); ++index) {
            RagdollPlan::Body& body = plan_.bodies[index];
            plan_.mass += body.mass = std::max(body.mass, kLightest * heaviest);
            const Capsule shape = shape_at_bind(index);
            for (std::int32_t above = index; above != kNoBody; above = plan_.bodies[above].parent) {
                const glm::vec3 arm =
                    (shape.from + shape.to) / 2.0F - rig_.position(plan_.bodies[above].joint);
                plan_.bodies[above].moment += body.mass * std::max(glm::length(arm), shape.radius);
            }
        }
    }

    /// Neighbours always overlap, and so does what was modelled that way.
    void pair_bodies() {
        for (std::uint32_t second = 0; second < plan_.bodies.size(); ++second) {
            for (std::uint32_t first = 0; first < second; ++first) {
                const Capsule own = shape_at_bind(first);
                const Capsule other = shape_at_bind(second);
                if (plan_.bodies[second].parent != static_cast<std::int32_t>(first) &&
                    distance_to(other, glm::mix(own.from, own.to, nearest_share(own, other))) >
                        0.5F * own.radius) {
                    plan_.pairs.emplace_back(first, second);
                }
            }
        }
    }

    void set_strengths(const Ragdoll& ragdoll) {
        std::map<std::int32_t, float> branches;
        for (const auto& [name, strength] : ragdoll.branches) {
            if (const std::optional<std::uint32_t> joint = look_up(name, "strength")) {
                branches[static_cast<std::int32_t>(*joint)] = strength;
            }
        }
        for (RagdollPlan::Body& body : plan_.bodies) {
            auto joint = static_cast<std::int32_t>(body.joint);
            while (joint != kNoJoint && !branches.contains(joint)) {
                joint = rig_.carriers[joint];
            }
            body.strength = joint == kNoJoint ? ragdoll.strength : branches[joint];
        }
    }

    void add_events(const Ragdoll& ragdoll) {
        for (const Push& push : ragdoll.pushes) {
            if (const std::optional<std::uint32_t> joint = look_up(push.joint, "push")) {
                plan_.pushes.push_back(
                    {std::max(step_at(push.time), plan_.start + 1), body_for(*joint), push.velocity});
            }
        }
        for (const Drag& drag : ragdoll.drags) {
            if (const std::optional<std::uint32_t> joint = look_up(drag.joint, "drag")) {
                const std::uint32_t body = body_for(*joint);
                const glm::vec3 grip =
                    drag.grip + rig_.position(*joint) - rig_.position(plan_.bodies[body].joint);
                plan_.drags.push_back({step_at(drag.time), body, grip, drag.path});
            }
        }
    }

private:
    std::optional<std::uint32_t> look_up(const std::string& name, std::string_view what) {
        const std::optional<std::uint32_t> joint = find_joint(rig_.skeleton, name);
        if (!joint) {
            problems_.push_back(
                fmt::format("There is no joint '{}' for the ragdoll's {}. Delete that.", name, what));
        }
        return joint;
    }

    [[nodiscard]] std::int32_t body_at_or_above(std::uint32_t joint) const {
        auto above = static_cast<std::int32_t>(joint);
        while (above != kNoJoint && plan_.body_of_joint[above] == kNoBody) {
            above = rig_.carriers[above];
        }
        return above == kNoJoint ? kNoBody : plan_.body_of_joint[above];
    }

    [[nodiscard]] std::uint32_t body_for(std::uint32_t joint) const {
        return std::max(plan_.body_of_joint[joint], 0);
    }

    [[nodiscard]] Capsule shape_at_bind(std::size_t index) const {
        const RagdollPlan::Body& body = plan_.bodies[index];
        const glm::vec3 at = rig_.position(body.joint);
        return {at + body.shape.from, at + body.shape.to, body.shape.radius};
    }

    [[nodiscard]] std::int32_t nearest_body(const glm::vec3& point) const {
        std::int32_t nearest = 0;
        for (std::int32_t index = 1; index < std::ssize(plan_.bodies); ++index) {
            if (distance_to(shape_at_bind(index), point) < distance_to(shape_at_bind(nearest), point)) {
                nearest = index;
            }
        }
        return nearest;
    }

    const PhysicsRig& rig_;
    RagdollPlan& plan_;
    std::vector<std::string>& problems_;
};

}  // namespace

long step_at(double time) {
    return std::lround(std::clamp(time, 0.0, 1e6) * kPhysicsRate);
}

RagdollPlan plan_ragdoll(const PhysicsRig& rig, const Ragdoll& ragdoll, const LooseParts& loose,
                         std::vector<std::string>& problems) {
    RagdollPlan plan{.settings = ragdoll.bodies.empty() ? fit_bodies(rig, loose) : ragdoll.bodies,
                     .size = rig.size};
    RagdollPlanner planner(rig, plan, problems);
    planner.add_bodies(plan.settings);
    if (plan.bodies.empty()) {
        problems.emplace_back(
            "The character cannot be a ragdoll: it has neither skin nor a bone with a length to fit a body "
            "to. Open it with its mesh.");
        return plan;
    }
    const std::vector<std::vector<SurfaceSample>> skin = sample_skin(rig, loose);
    planner.assign_joints(skin);
    planner.add_skin_points(skin);
    planner.weigh();
    planner.pair_bodies();
    return plan;
}

void direct_ragdoll(const PhysicsRig& rig, const Ragdoll& ragdoll, RagdollPlan& plan,
                    std::vector<std::string>& problems) {
    if (plan.bodies.empty()) {
        return;
    }
    plan.start = step_at(ragdoll.start.value_or(0.0));
    plan.recover =
        ragdoll.recover ? std::optional(std::max(step_at(*ragdoll.recover), plan.start + 1)) : std::nullopt;
    plan.recover_steps = std::max(step_at(ragdoll.recover_seconds), 1L);
    plan.pushes.clear();
    plan.drags.clear();
    RagdollPlanner planner(rig, plan, problems);
    planner.set_strengths(ragdoll);
    planner.add_events(ragdoll);
}

}  // namespace sinew
