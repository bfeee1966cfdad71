#include "engine/physics/spring_plan.h"

#include <algorithm>

#include <fmt/core.h>

namespace sinew {
namespace {

constexpr float kVrmTipLength = 0.07F;

class SpringPlanner {
public:
    SpringPlanner(const PhysicsRig& rig, std::span<const JointCapsule> colliders)
        : rig_(rig), colliders_(colliders) {}

    std::map<std::uint32_t, SpringBone> bones;

    void add(const Spring& spring) {
        for (const SpringJoint& own : spring.joints) {
            SpringBone bone{own.joint,
                            own.joint,
                            {},
                            spring.centre,
                            own.stiffness,
                            own.drag,
                            own.gravity_direction * own.gravity,
                            own.radius * mean_scale(rig_.bind[own.joint])};
            if (own.tail == kNoJoint) {
                aim_tip(normalize_or(from_parent(own.joint), {}) * kVrmTipLength, bone);
            } else {
                bone.tail_joint = own.tail;
            }
            for (const std::uint32_t collider : spring.colliders) {
                bone.obstacles.push_back({collider, bone.radius});
            }
            keep(std::move(bone));
        }
    }

    /// Returns whether any of its joints can swing.
    bool add(const SpringChain& chain, std::uint32_t top) {
        bool swings = false;
        for (std::uint32_t joint = top; joint < rig_.skeleton.size(); ++joint) {
            if (!hangs_from(rig_.skeleton, static_cast<std::int32_t>(joint), top)) {
                continue;
            }
            SpringBone bone{
                joint,       joint, {}, kNoJoint, chain.stiffness, chain.drag, {0, -chain.gravity, 0},
                chain.radius};
            find_tail(bone);
            bone.meets_ground = true;
            for (std::uint32_t i = 0; i < colliders_.size(); ++i) {
                if (!hangs_from(rig_.skeleton, static_cast<std::int32_t>(colliders_[i].joint), top)) {
                    bone.obstacles.push_back(
                        {i, gap_at_bind(rig_, colliders_[i], tail_of(bone), chain.radius)});
                }
            }
            swings = keep(std::move(bone)) || swings;
        }
        return swings;
    }

private:
    [[nodiscard]] glm::vec3 tail_of(const SpringBone& bone) const {
        return transform_point(rig_.bind[bone.tail_joint], bone.tail_offset);
    }

    [[nodiscard]] glm::vec3 from_parent(std::uint32_t joint) const {
        const std::int32_t parent = rig_.skeleton.parents[joint];
        return parent == kNoJoint ? glm::vec3(0.0F) : rig_.position(joint) - rig_.position(parent);
    }

    [[nodiscard]] bool is_apart(const glm::vec3& a, const glm::vec3& b) const {
        return glm::distance(a, b) > 1e-4F * rig_.size;
    }

    void aim_tip(const glm::vec3& offset, SpringBone& bone) const {
        bone.tail_offset = glm::mat3(rig_.joint_from_offset[bone.joint]) * offset;
    }

    /// A joint points at its first child that lies apart from it. One with no child reaches through its skin,
    /// so an ear of one joint swings too.
    void find_tail(SpringBone& bone) const {
        const glm::vec3 head = rig_.position(bone.joint);
        bool has_child = false;
        for (std::uint32_t child = bone.joint + 1; child < rig_.skeleton.size(); ++child) {
            if (rig_.skeleton.parents[child] == static_cast<std::int32_t>(bone.joint)) {
                has_child = true;
                if (is_apart(rig_.position(child), head)) {
                    bone.tail_joint = child;
                    return;
                }
            }
        }
        glm::vec4 sum(0.0F);
        for (std::size_t mesh = 0; mesh < rig_.vertices.size() && !has_child; ++mesh) {
            for (std::size_t vertex = 0; vertex < rig_.vertices[mesh].size(); ++vertex) {
                if (main_joint(rig_.character.meshes[mesh], vertex) == bone.joint) {
                    sum += glm::vec4(rig_.vertices[mesh][vertex] - head, 1.0F);
                }
            }
        }
        aim_tip(2.0F * glm::vec3(sum) / std::max(sum.w, 1.0F), bone);
    }

    /// A bone with no length has no direction, and only follows the one above it.
    bool keep(SpringBone bone) {
        const glm::vec3 head = rig_.position(bone.joint);
        if (!is_apart(tail_of(bone), head) || rig_.is_flat(bone.joint)) {
            return false;
        }
        bone.bind_length = glm::distance(tail_of(bone), head);
        bones[bone.joint] = std::move(bone);
        return true;
    }

    const PhysicsRig& rig_;
    std::span<const JointCapsule> colliders_;
};

}  // namespace

float gap_at_bind(const PhysicsRig& rig, const JointCapsule& collider, const glm::vec3& point, float radius) {
    return std::min(radius, distance_to(transform_capsule(rig.bind[collider.joint], collider.shape), point));
}

std::vector<SpringBone> plan_springs(const PhysicsRig& rig, const Physics& physics,
                                     std::span<const JointCapsule> colliders,
                                     std::vector<std::string>& problems) {
    SpringPlanner planner(rig, colliders);
    if (physics.uses_file_springs) {
        std::ranges::for_each(rig.character.avatar.springs, [&](const Spring& one) { planner.add(one); });
    }
    // A chain that begins within another has its own numbers from there on.
    std::multimap<std::uint32_t, const SpringChain*> chains;
    for (const SpringChain& chain : physics.springs) {
        if (const std::optional<std::uint32_t> top = find_joint(rig.skeleton, chain.joint)) {
            chains.emplace(*top, &chain);
        } else {
            problems.push_back(
                fmt::format("There is no joint '{}' to swing. Delete its chain.", chain.joint));
        }
    }
    for (const auto& [top, chain] : chains) {
        if (!planner.add(*chain, top)) {
            problems.push_back(fmt::format(
                "'{}' cannot swing: it has no length, since no joint or skin lies below it. Take its parent.",
                chain->joint));
        }
    }
    std::vector<SpringBone> bones;
    for (auto& [joint, bone] : planner.bones) {
        bones.push_back(std::move(bone));
    }
    return bones;
}

}  // namespace sinew
