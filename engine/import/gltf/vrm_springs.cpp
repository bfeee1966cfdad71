#include "engine/import/gltf/vrm_springs.h"

#include <algorithm>

#include "engine/math/transform.h"

namespace sinew::gltf {
namespace {

/// VRM 0.x left these vectors in Unity's axes, whose Z is the other way.
glm::vec3 vector_of_version_0(const Json& vector, const glm::vec3& usual) {
    return {number_or(member(vector, "x"), usual.x), number_or(member(vector, "y"), usual.y),
            -number_or(member(vector, "z"), usual.z)};
}

float at_least_zero(const Json& value, float usual) {
    return std::max(number_or(value, usual), 0.0F);
}

/// The members that both versions spell alike, and the stiffness, which they do not.
SpringJoint numbers_of(const Json& source, const char* stiffness) {
    const SpringJoint usual;
    return {.stiffness = at_least_zero(member(source, stiffness), usual.stiffness),
            .drag = std::min(at_least_zero(member(source, "dragForce"), usual.drag), 1.0F),
            .gravity = number_or(member(source, "gravityPower"), usual.gravity),
            .radius = at_least_zero(member(source, "hitRadius"), usual.radius)};
}

class SpringReader {
public:
    SpringReader(std::span<const std::int32_t> joint_of_node, Unread& unread, Character& character)
        : joint_of_node_(joint_of_node),
          unread_(unread),
          skeleton_(character.skeleton),
          avatar_(character.avatar) {}

    void read_version_0(const Json& secondary) {
        for (const Json& group : member(secondary, "colliderGroups")) {
            std::vector<std::uint32_t>& members = groups_.emplace_back();
            for (const Json& sphere : member(group, "colliders")) {
                const glm::vec3 centre = vector_of_version_0(member(sphere, "offset"), {});
                add_collider(member(group, "node"),
                             {0, centre, centre, at_least_zero(member(sphere, "radius"), 0)}, members);
            }
        }
        for (const Json& group : member(secondary, "boneGroups")) {
            Spring& spring = add_spring(group, "comment");
            SpringJoint numbers = numbers_of(group, "stiffiness");
            numbers.gravity_direction =
                vector_of_version_0(member(group, "gravityDir"), numbers.gravity_direction);
            for (const Json& node : member(group, "bones")) {
                if (const std::int32_t top = joint_of(node, spring.name); top != kNoJoint) {
                    add_branch(top, numbers, spring);
                }
            }
        }
    }

    void read_version_1(const Json& extension) {
        std::vector<std::vector<std::uint32_t>> colliders;  // Each is one, or none if it is faulty.
        for (const Json& collider : member(extension, "colliders")) {
            add_collider_of_version_1(collider, colliders.emplace_back());
        }
        for (const Json& group : member(extension, "colliderGroups")) {
            groups_.push_back(join(colliders, member(group, "colliders"), text_in(member(group, "name"))));
        }
        for (const Json& source : member(extension, "springs")) {
            Spring& spring = add_spring(source, "name");
            const Json& joints = member(source, "joints");
            // Each joint points at the next, and the last is only a tail.
            for (int i = 0; i + 1 < std::ssize(joints); ++i) {
                const Json& head = element(joints, i);
                SpringJoint own = numbers_of(head, "stiffness");
                own.gravity_direction = vector_or(member(head, "gravityDir"), own.gravity_direction);
                const std::int32_t joint = joint_of(member(head, "node"), spring.name);
                own.tail = joint_of(member(element(joints, i + 1), "node"), spring.name);
                if (joint == kNoJoint || own.tail == kNoJoint) {
                    continue;
                }
                own.joint = joint;
                if (own.tail != joint && hangs_from(skeleton_, own.tail, own.joint)) {
                    spring.joints.push_back(own);
                } else {
                    report("a spring's joint that is not above the next", spring.name);
                }
            }
        }
    }

private:
    void report(const std::string& what, const std::string& where) {
        unread_.add(what, where, "The rest of the springs swing. Export the avatar again.");
    }

    std::int32_t joint_of(const Json& node, const std::string& owner) {
        const int index = index_in(node);
        const std::int32_t joint =
            index >= 0 && index < std::ssize(joint_of_node_) ? joint_of_node_[index] : kNoJoint;
        if (joint == kNoJoint) {
            report("a part of a spring whose node is not in the scene", owner);
        }
        return joint;
    }

    void add_collider(const Json& node, SpringCollider collider, std::vector<std::uint32_t>& indices) {
        if (const std::int32_t joint = joint_of(node, ""); joint != kNoJoint) {
            collider.joint = joint;
            indices.push_back(avatar_.colliders.size());
            avatar_.colliders.push_back(collider);
        }
    }

    void add_collider_of_version_1(const Json& collider, std::vector<std::uint32_t>& indices) {
        const Json& capsule = member(member(collider, "shape"), "capsule");
        const Json& shape = capsule.is_object() ? capsule : member(member(collider, "shape"), "sphere");
        if (!shape.is_object()) {
            report("a collider that is neither a sphere nor a capsule", "");
            return;
        }
        const glm::vec3 from = vector_or(member(shape, "offset"), glm::vec3(0.0F));
        const glm::vec3 to = capsule.is_object() ? vector_or(member(shape, "tail"), glm::vec3(0.0F)) : from;
        add_collider(member(collider, "node"), {0, from, to, at_least_zero(member(shape, "radius"), 0)},
                     indices);
    }

    /// The lists at these indices, one after the other.
    std::vector<std::uint32_t> join(std::span<const std::vector<std::uint32_t>> lists, const Json& indices,
                                    const std::string& owner) {
        std::vector<std::uint32_t> joined;
        for (const Json& entry : indices) {
            if (const int index = index_in(entry); index >= 0 && index < std::ssize(lists)) {
                std::ranges::copy(lists[index], std::back_inserter(joined));
            } else {
                report("a collider that a spring names and the file lacks", owner);
            }
        }
        return joined;
    }

    Spring& add_spring(const Json& source, const char* name) {
        Spring& spring = avatar_.springs.emplace_back(Spring{text_in(member(source, name))});
        spring.colliders = join(groups_, member(source, "colliderGroups"), spring.name);
        if (index_in(member(source, "center")) >= 0) {
            spring.centre = joint_of(member(source, "center"), spring.name);
        }
        return spring;
    }

    /// In VRM 0.x all that is below a joint swings, each toward its first child.
    void add_branch(std::uint32_t top, SpringJoint own, Spring& spring) const {
        for (auto joint = static_cast<std::int32_t>(top); joint < std::ssize(skeleton_); ++joint) {
            if (hangs_from(skeleton_, joint, top)) {
                const auto child = std::ranges::find(skeleton_.parents, joint);
                own.joint = joint;
                own.tail = child != skeleton_.parents.end() ? child - skeleton_.parents.begin() : kNoJoint;
                spring.joints.push_back(own);
            }
        }
    }

    std::span<const std::int32_t> joint_of_node_;
    Unread& unread_;
    const Skeleton& skeleton_;
    Avatar& avatar_;
    std::vector<std::vector<std::uint32_t>> groups_;  ///< Of colliders.
};

}  // namespace

void read_springs(const Json& root, std::span<const std::int32_t> joint_of_node, Unread& unread,
                  Character& character) {
    SpringReader reader(joint_of_node, unread, character);
    if (const Json& springs = extension(root, "VRMC_springBone"); springs.is_object()) {
        reader.read_version_1(springs);
    } else {
        reader.read_version_0(member(extension(root, "VRM"), "secondaryAnimation"));
    }
    std::erase_if(character.avatar.springs, [](const Spring& spring) { return spring.joints.empty(); });
}

}  // namespace sinew::gltf
