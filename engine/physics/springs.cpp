#include "engine/physics/springs.h"

#include <cmath>

#include "engine/physics/capsule.h"

namespace sinew {
namespace {

/// A bone as the animation and the springs above it have left it.
struct Bone {
    const glm::mat4& model_from_joint;
    glm::vec3 head;
    glm::vec3 direction;
    float length;
};

/// Goes down the hierarchy once, and turns each bone to the direction that `aim` gives for it. Like IK it
/// turns matrices rigidly, so no scale above a bone can change its length.
template <class Aim>
void turn_bones(const SpringPose& pose, const Aim& aim) {
    const std::span<glm::mat4> model = pose.model_from_joint;
    const glm::mat4 none(1.0F);
    pose.turns.assign(model.size(), none);
    std::size_t next = 0;
    for (std::size_t joint = pose.bones.empty() ? model.size() : pose.bones.front().joint;
         joint < model.size(); ++joint) {
        glm::mat4& turn = pose.turns[joint];
        turn = pose.skeleton.parents[joint] == kNoJoint ? none : pose.turns[pose.skeleton.parents[joint]];
        if (next < pose.bones.size() && pose.bones[next].joint == joint) {
            const SpringBone& spring = pose.bones[next];
            const glm::mat4 carried = turn * model[joint];
            const glm::vec3 head = position_of(carried);
            const glm::vec3 bone =
                turn * (model[spring.tail_joint] * glm::vec4(spring.tail_offset, 1.0F) - model[joint][3]);
            const glm::vec3 direction = normalize_or(bone, {0, -1, 0});
            const glm::vec3 wanted = aim(next++, Bone{carried, head, direction, glm::length(bone)});
            glm::mat4 own = glm::mat4_cast(rotation_between(direction, normalize_or(wanted, direction)));
            own[3] = glm::vec4(head - glm::mat3(own) * head, 1.0F);
            turn = own * turn;
        }
        if (turn != none) {
            model[joint] = turn * model[joint];
        }
    }
}

/// It is zero for a joint that is scaled flat, which then does not turn.
glm::vec3 into_joint(const glm::mat3& model_from_joint, const glm::vec3& direction) {
    const float sign = glm::sign(glm::determinant(model_from_joint));
    return normalize_or(direction * cofactor(model_from_joint) * sign, glm::vec3(0.0F));
}

/// What the centre does to the tail is no motion.
void follow_centre(const glm::mat4& world_from_centre, SpringState& state) {
    if (is_invertible(state.world_from_centre)) {
        const glm::mat4 moved = world_from_centre * glm::inverse(state.world_from_centre);
        state.tail = transform_point(moved, state.tail);
        state.previous_tail = transform_point(moved, state.previous_tail);
    }
    state.world_from_centre = world_from_centre;
}

glm::vec3 next_tail(const SpringBone& spring, const Bone& bone, const SpringState& state,
                    std::span<const Capsule> colliders, const AirAndGround& around) {
    const auto at_length = [&](const glm::vec3& tail) {
        return bone.head + normalize_or(tail - bone.head, bone.direction) * bone.length;
    };
    // Drag is toward the velocity of the air, which the specification takes to be still.
    const glm::vec3 inertia =
        glm::mix(state.tail - state.previous_tail, around.air * kPhysicsStep, spring.drag);
    glm::vec3 tail =
        at_length(state.tail + inertia + (bone.direction * spring.stiffness + spring.gravity) * kPhysicsStep);
    const float scale = bone.length / spring.bind_length;
    for (const auto& [collider, gap] : spring.obstacles) {
        const glm::vec3 nearest = nearest_on_axis(colliders[collider], tail);
        const float clearance = colliders[collider].radius + gap * scale;
        if (glm::distance(tail, nearest) < clearance) {
            tail = at_length(nearest + normalize_or(tail - nearest, bone.direction) * clearance);
        }
    }
    if (around.ground != nullptr && (spring.meets_ground || around.is_fallen)) {
        for (const auto& [normal, distance] : ground_near(*around.ground, tail, spring.radius * scale)) {
            if (distance < spring.radius * scale) {
                // The nearest point of the circle in which the bone can reach the ground.
                const glm::vec3 offset = tail - bone.head;
                const float up =
                    std::min(glm::dot(offset, normal) + spring.radius * scale - distance, bone.length);
                tail = bone.head + normal * up +
                       normalize_or(across(offset, normal), any_perpendicular(normal)) *
                           std::sqrt(std::max(bone.length * bone.length - up * up, 0.0F));
            }
        }
    }
    return tail;
}

}  // namespace

void start_springs(const SpringPose& pose, std::vector<SpringState>& states) {
    states.clear();
    for (const SpringBone& spring : pose.bones) {
        const glm::vec3 tail = transform_point(pose.model_from_joint[spring.tail_joint], spring.tail_offset);
        const glm::mat4& own = pose.model_from_joint[spring.joint];
        states.push_back(
            {tail, tail, into_joint(own, tail - position_of(own)),
             spring.centre == kNoJoint ? glm::mat4(1.0F) : pose.model_from_joint[spring.centre]});
    }
}

void step_springs(const SpringPose& pose, std::span<const Capsule> colliders, const AirAndGround& around,
                  std::span<SpringState> states) {
    turn_bones(pose, [&](std::size_t index, const Bone& bone) {
        const SpringBone& spring = pose.bones[index];
        SpringState& state = states[index];
        if (spring.centre != kNoJoint) {
            follow_centre(pose.model_from_joint[spring.centre], state);
        }
        state.previous_tail = std::exchange(state.tail, next_tail(spring, bone, state, colliders, around));
        state.aim = into_joint(bone.model_from_joint, state.tail - bone.head);
        return state.tail - bone.head;
    });
}

void show_springs(const SpringPose& pose, std::span<const SpringState> from, std::span<const SpringState> to,
                  float share) {
    turn_bones(pose, [&](std::size_t index, const Bone& bone) {
        return glm::mat3(bone.model_from_joint) * glm::mix(from[index].aim, to[index].aim, share);
    });
}

}  // namespace sinew
