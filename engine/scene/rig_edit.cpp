#include "engine/scene/rig_edit.h"

#include <algorithm>

#include "engine/math/euler.h"

namespace sinew {
namespace {

/// `rotation` is measured in a space that has `space` as its rotation in the world.
glm::vec3 turned(const glm::vec3& rotation, const glm::quat& space, const glm::quat& turn) {
    return turn == kNoRotation ? rotation
                               : to_degrees(glm::conjugate(space) * turn * space * from_degrees(rotation));
}

glm::vec3 in_space(const glm::mat4& world_from_space, const glm::vec3& move) {
    return std::isnormal(glm::determinant(world_from_space))
               ? glm::inverse(glm::mat3(world_from_space)) * move
               : glm::vec3(0.0F);
}

/// What the socket's position and rotation are measured in.
std::optional<glm::mat4> space_of(const Socket& socket, const Scene& scene, const Frame& frame) {
    const std::optional<std::uint32_t> joint = find_joint(scene.character().skeleton, socket.joint);
    if (!joint) {
        return std::nullopt;
    }
    return frame.model_pose.model_from_joint[*joint] *
           joint_from_socket(scene.actor->bind_pose[*joint], {.is_upright = socket.is_upright});
}

void move_goal(Handle handle, const glm::vec3& move, const glm::quat& turn, const Frame& frame,
               Scene& scene) {
    Goal& goal = scene.rigging.goals[handle.index];
    const glm::mat4& space = frame.goals[handle.index].world_from_space;
    (handle.kind == Handle::Kind::Pole ? *goal.pole : goal.target) += in_space(space, move);
    if (turn != kNoRotation) {
        const glm::quat axes = to_transform(space).rotation;
        const glm::quat now =
            to_transform(
                frame.model_pose.model_from_joint[*find_joint(scene.character().skeleton, goal.joint)])
                .rotation;
        goal.rotation = turned(goal.rotation.value_or(to_degrees(glm::conjugate(axes) * now)), axes, turn);
    }
}

void move_joint(std::uint32_t joint, const glm::vec3& move, const glm::quat& turn, const Frame& frame,
                Scene& scene) {
    const std::int32_t parent = scene.character().skeleton.parents[joint];
    const glm::mat4 above =
        parent == kNoJoint ? to_matrix(frame.root) : frame.model_pose.model_from_joint[parent];
    Tweak& tweak = tweak_of(scene, joint);
    tweak.translation += in_space(above, move);
    // The turn's axis is carried into the space of the joint before its hand pose. Under a mirror it turns
    // the other way.
    const glm::quat animated =
        frame.local_pose.transform(joint).rotation * glm::conjugate(from_degrees(tweak.rotation));
    const glm::vec3 half_turn = log_of(turn);
    const glm::vec3 axis =
        normalize_or(in_space(above, half_turn), glm::vec3(0.0F)) * glm::sign(glm::determinant(above));
    tweak.rotation = turned(tweak.rotation, animated, exp_of(axis * glm::length(half_turn)));
}

}  // namespace

std::optional<glm::vec3> position_of(Handle handle, const Scene& scene, const Frame& frame) {
    const Rigging& rigging = scene.rigging;
    if (handle.kind == Handle::Kind::Joint) {
        return handle.index < scene.character().skeleton.size() && !scene.shows_bind_pose
                   ? std::optional(frame.joint_position(handle.index))
                   : std::nullopt;
    }
    if (handle.kind == Handle::Kind::Socket) {
        const auto space = handle.index < rigging.sockets.size()
                               ? space_of(rigging.sockets[handle.index], scene, frame)
                               : std::nullopt;
        return space ? std::optional(transform_point(*space, rigging.sockets[handle.index].position))
                     : std::nullopt;
    }
    if (handle.index >= std::min(rigging.goals.size(), frame.goals.size()) ||
        !frame.goals[handle.index].is_solved) {
        return std::nullopt;
    }
    const Goal& goal = rigging.goals[handle.index];
    const std::optional<glm::vec3> point = handle.kind == Handle::Kind::Target
                                               ? goal.target
                                               : (goal.solver == Solver::TwoBone ? goal.pole : std::nullopt);
    return point && goal.space != TargetSpace::Cursor
               ? std::optional(transform_point(frame.goals[handle.index].world_from_space, *point))
               : std::nullopt;
}

std::vector<Handle> list_handles(const Scene& scene, const Frame& frame) {
    std::vector<Handle> handles;
    for (const Handle::Kind kind : {Handle::Kind::Target, Handle::Kind::Pole, Handle::Kind::Socket}) {
        for (std::size_t index = 0;
             index < std::max(scene.rigging.goals.size(), scene.rigging.sockets.size()); ++index) {
            if (position_of({kind, index}, scene, frame)) {
                handles.push_back({kind, index});
            }
        }
    }
    return handles;
}

bool can_turn(Handle handle, const Scene& scene) {
    return handle.kind == Handle::Kind::Target ? scene.rigging.goals[handle.index].solver == Solver::TwoBone
                                               : handle.kind != Handle::Kind::Pole;
}

void move_handle(Handle handle, const glm::vec3& move, const glm::quat& turn, const Frame& frame,
                 Scene& scene) {
    if (handle.kind == Handle::Kind::Joint) {
        move_joint(static_cast<std::uint32_t>(handle.index), move, turn, frame, scene);
    } else if (handle.kind == Handle::Kind::Socket) {
        Socket& socket = scene.rigging.sockets[handle.index];
        const glm::mat4 space = *space_of(socket, scene, frame);
        socket.position += in_space(space, move);
        socket.rotation = turned(socket.rotation, to_transform(space).rotation, turn);
    } else {
        move_goal(handle, move, turn, frame, scene);
    }
}

glm::vec3 natural_pole(const Actor& actor, Frame& frame, const TwoBoneChain& chain) {
    const Skeleton& skeleton = actor.character.skeleton;
    const std::uint32_t end = chain.end;
    const RigPose pose{skeleton, actor.bind_pose, frame.model_pose.model_from_joint};
    const glm::vec3 root = pose.position(chain.root);
    const glm::vec3 upper = pose.position(chain.middle) - root;
    const float length = glm::length(upper) + glm::distance(pose.position(chain.middle), pose.position(end));
    if (const auto& [left, right] = actor.humanoid.hands; left && right && (end == left || end == right)) {
        // An elbow hangs below its shoulder, a little behind and out from the chest.
        const glm::vec3 leftward =
            normalize_or(along_ground(actor.bind_pose[*left][3] - actor.bind_pose[*right][3]), {1, 0, 0});
        const glm::vec3 down(0, -1, 0);
        const glm::vec3 way =
            down + 0.5F * glm::cross(leftward, down) + (end == left ? 0.35F : -0.35F) * leftward;
        return root + 0.8F * length * (pose.turn_since_bind(skeleton.parents[chain.root]) * way);
    }
    // Any other limb keeps its plane. The pole lies a little above its root, so that a raised knee points up.
    const glm::vec3 axis = normalize_or(pose.position(end) - root, {0, -1, 0});
    const glm::vec3 usual = pose.turn_since_bind(static_cast<std::int32_t>(chain.root)) * chain.bind_bend;
    const glm::vec3 bend = across(upper, axis);
    const glm::vec3 way = glm::length(bend) > 0.03F * length ? bend : across(usual, axis);
    return root + length * (normalize_or(way, usual) - 0.25F * axis);
}

Goal goal_in_place(const Scene& scene, double time, Frame& frame, std::uint32_t joint, Solver solver) {
    const Actor& actor = *scene.actor;
    const glm::mat4& matrix = frame.model_pose.model_from_joint[joint];
    Goal goal{.joint = actor.character.skeleton.names[joint],
              .solver = solver,
              .space = TargetSpace::Root,
              .target = position_of(matrix)};
    if (solver == Solver::Aim || solver == Solver::Examples) {
        goal.target += 0.4F * actor.clips.body().size *
                       normalize_or(glm::mat3(matrix) * forward_axis(actor.bind_pose[joint]), {0, 0, 1});
    }
    if (solver == Solver::Aim && joint == actor.humanoid.head) {
        goal.chain = std::min(usual_chain(actor, joint, Solver::Examples), 4);
        goal.most_turn = 80.0F;
        goal.eye_turn = 25.0F;
    }
    if (const auto chain = make_two_bone_chain(actor.character.skeleton, actor.bind_pose, joint);
        chain && solver == Solver::TwoBone) {
        goal.pole = natural_pole(actor, frame, *chain);
    }
    if (scene.clip_options.root_motion.mode != RootMotionMode::InPlace) {
        const Placement root_from_world = inverse(frame.animator.root_at(scene, time));
        goal.target = apply(root_from_world, goal.target);
        goal.pole = goal.pole ? std::optional<glm::vec3>(apply(root_from_world, *goal.pole)) : std::nullopt;
    }
    return goal;
}

void change_space(std::size_t goal, TargetSpace space, const std::string& follows, double time, Frame& frame,
                  Scene& scene) {
    Goal& changed = scene.rigging.goals[goal];
    const glm::mat4 before = frame.goals[goal].world_from_space;
    changed.space = space;
    changed.follows = follows;
    evaluate(scene, time, frame);
    const glm::mat4 change = glm::inverse(frame.goals[goal].world_from_space) * before;
    if (!std::isnormal(glm::determinant(change))) {
        return;
    }
    changed.target = transform_point(change, changed.target);
    changed.pole = changed.pole ? std::optional(transform_point(change, *changed.pole)) : std::nullopt;
    changed.rotation =
        changed.rotation
            ? std::optional(to_degrees(to_transform(change).rotation * from_degrees(*changed.rotation)))
            : std::nullopt;
}

Tweak& tweak_of(Scene& scene, std::uint32_t joint) {
    std::vector<Tweak>& tweaks = scene.rigging.tweaks;
    const Skeleton& skeleton = scene.character().skeleton;
    const auto found = std::ranges::find_if(
        tweaks, [&](const Tweak& tweak) { return find_joint(skeleton, tweak.joint) == joint; });
    return found != tweaks.end() ? *found : tweaks.emplace_back(Tweak{skeleton.names[joint]});
}

glm::vec3 to_degrees(const glm::quat& rotation) {
    return glm::round(to_euler(glm::normalize(rotation), kOrderXyz) * 1e3) / 1e3;
}

}  // namespace sinew
