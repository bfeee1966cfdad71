#include "engine/physics/physics_plan.h"

#include <algorithm>
#include <cmath>

#include <fmt/core.h>

#include "engine/physics/fit_bodies.h"

namespace sinew {
namespace {

void add_colliders(const PhysicsRig& rig, const Physics& physics, PhysicsPlan& plan) {
    for (const SpringCollider& own : rig.character.avatar.colliders) {
        plan.colliders.push_back({own.joint, {own.from, own.to, own.radius}});
    }
    for (const Collider& collider : physics.colliders) {
        const std::optional<std::uint32_t> joint = find_joint(rig.skeleton, collider.joint);
        if (joint && !rig.is_flat(*joint)) {
            plan.colliders.push_back(
                {*joint, transform_capsule(rig.joint_from_offset[*joint], collider.shape)});
        } else {
            plan.problems.push_back(
                fmt::format("'{}' cannot have a collider: {}. Delete it.", collider.joint,
                            joint ? "it is scaled to nothing" : "there is no such joint"));
        }
    }
}

void add_cloths(const PhysicsRig& rig, const Physics& physics, std::span<const ClothPlan> reusable,
                PhysicsPlan& plan) {
    const std::vector<Mesh>& meshes = rig.character.meshes;
    for (const Cloth& cloth : physics.cloths) {
        if (std::ranges::count(meshes, cloth.mesh, &Mesh::name) == 0) {
            plan.problems.push_back(
                fmt::format("There is no mesh '{}' to be cloth. Delete that cloth.", cloth.mesh));
        }
        for (std::size_t mesh = 0; mesh < meshes.size(); ++mesh) {
            if (meshes[mesh].name != cloth.mesh) {
                continue;
            }
            const auto same = std::ranges::find_if(
                reusable, [&](const ClothPlan& one) { return one.mesh == mesh && one.settings == cloth; });
            if (std::ranges::count(plan.cloths, mesh, &ClothPlan::mesh) > 0) {
                plan.problems.push_back(fmt::format("'{}' is cloth twice. Delete the second.", cloth.mesh));
            } else if (Result<ClothPlan> made =
                           same != reusable.end() ? *same : plan_cloth(rig, cloth, mesh, plan.colliders)) {
                plan.cloths.push_back(std::move(*made));
            } else {
                plan.problems.push_back(made.error().message());
            }
        }
    }
}

PhysicsPlan plan_parts(const PhysicsRig& rig, const Physics& physics, const PhysicsPlan* earlier,
                       const Physics& earlier_physics) {
    const std::vector<std::uint32_t>& trunk = rig.clips.body().trunk;
    PhysicsPlan plan{.character = &rig.character,
                     .runs_springs_and_cloth = physics.is_on == true,
                     .has_ground = rig.bounds.min.y > -0.05F * rig.size,
                     .trunk = trunk.empty() ? 0 : trunk.back(),
                     .size = rig.size};
    add_colliders(rig, physics, plan);
    plan.springs = plan_springs(rig, physics, plan.colliders, plan.problems);
    const bool keeps_colliders = earlier != nullptr && physics.colliders == earlier_physics.colliders;
    add_cloths(rig, physics, keeps_colliders ? earlier->cloths : std::span<const ClothPlan>(), plan);
    if (physics.ragdoll.start) {
        const PhysicsPlan still{.character = &rig.character};
        plan.ragdoll = plan_ragdoll(
            rig, physics.ragdoll, (plan.runs_springs_and_cloth ? plan : still).loose_parts(), plan.problems);
    }
    if (rig.humanoid.is_complete()) {
        plan.trunk = rig.humanoid.mover();
    } else if (!plan.springs.empty() || !plan.cloths.empty()) {
        plan.trunk = plan.springs.empty() ? plan.cloths.front().holder : plan.springs.front().joint;
    }
    plan.problems_of_parts = plan.problems.size();
    return plan;
}

}  // namespace

LooseParts PhysicsPlan::loose_parts() const {
    const Skeleton& skeleton = character->skeleton;
    LooseParts loose{std::vector<bool>(skeleton.size()),
                     std::vector<std::vector<bool>>(character->meshes.size())};
    std::ranges::for_each(springs, [&](const SpringBone& bone) { loose.joints[bone.joint] = true; });
    for (std::size_t joint = 0; joint < skeleton.size(); ++joint) {
        loose.joints[joint] = loose.joints[joint] ||
                              (skeleton.parents[joint] != kNoJoint && loose.joints[skeleton.parents[joint]]);
    }
    for (const ClothPlan& cloth : cloths) {
        std::vector<bool>& vertices = loose.vertices[cloth.mesh];
        vertices.assign(character->meshes[cloth.mesh].positions.size(), cloth.settings.is_whole);
        for (const ClothPlan::Vertex& own : cloth.vertices) {
            vertices[own.vertex] = cloth.settings.is_whole || own.particle < cloth.loose_count;
        }
    }
    return loose;
}

PhysicsPlan plan_physics(const PhysicsRig& rig, const Physics& physics, const PhysicsPlan* earlier,
                         const Physics& earlier_physics) {
    const auto parts_of = [](const Physics& one) {
        return std::tuple_cat(std::tie(one.is_on, one.uses_file_springs, one.springs, one.cloths,
                                       one.colliders, one.ragdoll.bodies),
                              std::tuple(one.ragdoll.start.has_value()));
    };
    PhysicsPlan plan = earlier != nullptr && parts_of(physics) == parts_of(earlier_physics)
                           ? *earlier
                           : plan_parts(rig, physics, earlier, earlier_physics);
    plan.wind = physics.wind;
    plan.problems.resize(plan.problems_of_parts);
    direct_ragdoll(rig, physics.ragdoll, plan.ragdoll, plan.problems);
    return plan;
}

std::vector<Collider> fit_colliders(const PhysicsRig& rig, const PhysicsPlan& plan) {
    const LooseParts loose = plan.loose_parts();
    std::vector<Collider> colliders;
    for (const RagdollBody& body : fit_bodies(rig, loose)) {
        const std::uint32_t joint = *find_joint(rig.skeleton, body.joint);
        float overlap = 0.0F;
        for (const ClothPlan& cloth : plan.cloths) {
            for (const glm::vec3& point : std::span(cloth.rest).first(cloth.loose_count)) {
                overlap = std::max(overlap, -distance_to(body.shape, point - rig.position(joint)));
            }
        }
        if (!loose.joints[joint] && !rig.is_flat(joint)) {
            colliders.push_back({body.joint, body.shape});
            colliders.back().shape.radius -= std::min(overlap, body.shape.radius / 3);
        }
    }
    return colliders;
}

Cloth usual_cloth(const PhysicsRig& rig, const std::string& mesh) {
    Cloth cloth{mesh};
    cloth.max_distance *= rig.usual_scale();
    cloth.thickness *= rig.usual_scale();
    return cloth;
}

}  // namespace sinew
