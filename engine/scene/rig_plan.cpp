#include "engine/scene/rig_plan.h"

#include <fmt/core.h>

#include "engine/math/euler.h"
#include "engine/scene/lookup.h"

namespace sinew {
namespace {

[[noreturn]] void refuse(std::string cause, std::string remedy) {
    throw Failure({{}, std::move(cause), std::move(remedy), ErrorKind::Usage});
}

class RigPlanner {
public:
    explicit RigPlanner(const Scene& scene)
        : actor_(*scene.actor), character_(scene.character()), rigging_(scene.rigging) {}

    RigPlan plan() {
        for (const Tweak& tweak : rigging_.tweaks) {
            plan_.tweaked_joints.push_back(attempt("A hand pose", [&] { return joint_named(tweak.joint); }));
        }
        for (const JointLimit& limit : rigging_.limits) {
            attempt("A limit", [&] { return joint_named(limit.joint); });
        }
        for (const Socket& socket : rigging_.sockets) {
            plan_.sockets.push_back(attempt(fmt::format("Socket '{}'", socket.name),
                                            [&] { return plan_socket(actor_, socket); }));
        }
        for (const Attachment& attachment : rigging_.attachments) {
            const std::string place = fmt::format("Attachment '{}'", attachment.name);
            plan_.attachments.push_back(attachment.scene
                                            ? attempt(place, [&] { return plan_attachment(attachment); })
                                            : std::nullopt);
        }
        if (rigging_.ground.kind != GroundKind::Flat) {
            attempt("The ground", [&] { return plan_legs(); });
        }
        plan_goals();
        return std::move(plan_);
    }

private:
    template <class Work>
    auto attempt(const std::string& place, const Work& work) -> std::optional<decltype(work())> {
        auto result = catching(place, work);
        if (!result) {
            plan_.problems.push_back(result.error().message());
            return std::nullopt;
        }
        return std::move(*result);
    }

    [[nodiscard]] std::uint32_t joint_named(const std::string& name) const {
        return look_up_joint(character_, name).or_throw();
    }

    static RigPlan::PlannedSocket plan_socket(const Actor& actor, const Socket& socket) {
        const std::uint32_t joint = look_up_joint(actor.character, socket.joint).or_throw();
        return {joint, joint_from_socket(actor.bind_pose[joint], socket)};
    }

    [[nodiscard]] RigPlan::PlannedSocket socket_named(const std::string& name) const {
        const Socket* socket = find_named(rigging_.sockets, name);
        if (socket == nullptr || !plan_.sockets[socket - rigging_.sockets.data()]) {
            refuse(fmt::format("there is no usable socket named '{}'", name), "Add it, or pick another.");
        }
        return *plan_.sockets[socket - rigging_.sockets.data()];
    }

    [[nodiscard]] RigPlan::PlannedAttachment plan_attachment(const Attachment& attachment) const {
        RigPlan::PlannedAttachment planned{*attachment.scene, socket_named(attachment.socket)};
        planned.socket.joint_from_socket *= glm::mat4(glm::mat3(attachment.scale));
        if (!attachment.clip.empty()) {
            planned.scene.clip = look_up_clip(planned.scene.character(), attachment.clip).or_throw();
            planned.scene.plays_graph = false;
        }
        if (!attachment.pin.empty()) {
            planned.pin = plan_socket(*planned.scene.actor, {.joint = attachment.pin, .is_upright = true});
        }
        return planned;
    }

    Done plan_legs() {
        for (const std::optional<std::uint32_t>& foot : actor_.humanoid.feet) {
            if (!foot) {
                plan_.legs.clear();
                refuse("no two legs were found, so the character is only lifted onto it",
                       "Give its feet targets of their own.");
            }
            plan_.legs.push_back(
                make_two_bone_chain(character_.skeleton, actor_.bind_pose, *foot).or_throw());
        }
        return {};
    }

    [[nodiscard]] AimChain aim_chain(std::uint32_t joint, int length, const glm::vec3& forward) const {
        AimChain chain{{joint}, forward};
        while (std::ssize(chain.joints) < length) {
            const std::int32_t parent = character_.skeleton.parents[chain.joints.front()];
            if (parent == kNoJoint) {
                refuse(fmt::format("a chain of {} joints is asked for, and there are {}", length,
                                   chain.joints.size()),
                       "Shorten it.");
            }
            chain.joints.insert(chain.joints.begin(), parent);
        }
        return chain;
    }

    [[nodiscard]] ExampleAim example_aim(const Goal& goal, const AimChain& chain) const {
        if (goal.examples.size() < 2) {
            refuse("aiming by examples needs two of them at least",
                   "Pause on a pose that aims somewhere, and add it in the IK panel.");
        }
        std::vector<Pose> poses(goal.examples.size());
        for (std::size_t i = 0; i < poses.size(); ++i) {
            actor_.clips.sampler(look_up_clip(character_, goal.examples[i].clip).or_throw())
                .sample(goal.examples[i].time, poses[i]);
        }
        const Mask mask{"", {{character_.skeleton.names[chain.joints.front()]}}};
        return {character_.skeleton, std::move(poses), weigh_mask(mask, character_), chain.joints.back(),
                chain.forward};
    }

    void plan_solver(const Goal& goal, RigPlan::PlannedGoal& planned) const {
        const int length = goal.chain > 0 ? goal.chain : usual_chain(actor_, planned.joint, goal.solver);
        if (goal.solver == Solver::TwoBone) {
            planned.top =
                planned.solver
                    .emplace<TwoBoneChain>(
                        make_two_bone_chain(character_.skeleton, actor_.bind_pose, planned.joint, goal.chain)
                            .or_throw())
                    .root;
        } else if (goal.solver == Solver::Ccd) {
            planned.top = planned.solver
                              .emplace<CcdChain>(make_ccd_chain(character_.skeleton, actor_.bind_pose,
                                                                planned.joint, length, rigging_.limits)
                                                     .or_throw())
                              .joints.front();
        } else {
            planned.forward = normalize_or(goal.forward.value_or(glm::vec3(0.0F)),
                                           forward_axis(actor_.bind_pose[planned.joint]));
            const AimChain chain = aim_chain(planned.joint, length, planned.forward);
            planned.top = chain.joints.front();
            planned.solver =
                goal.solver == Solver::Aim ? decltype(planned.solver)(chain) : example_aim(goal, chain);
            for (const std::uint32_t eye : actor_.humanoid.eyes) {
                if (eye != planned.joint &&
                    hangs_from(character_.skeleton, static_cast<std::int32_t>(eye), planned.joint)) {
                    planned.eyes.push_back({{eye}, forward_axis(actor_.bind_pose[eye])});
                }
            }
        }
    }

    [[nodiscard]] RigPlan::PlannedGoal plan_goal(std::size_t index) const {
        const Goal& goal = rigging_.goals[index];
        RigPlan::PlannedGoal planned{.index = index, .joint = joint_named(goal.joint)};
        plan_solver(goal, planned);
        if (goal.space != TargetSpace::Socket) {
            return planned;
        }
        if (goal.solver == Solver::Examples) {
            refuse("examples are mixed before sockets have their places",
                   "Use the aim solver to follow a socket.");
        }
        const Attachment* attachment = find_named(rigging_.attachments, goal.follows);
        if (attachment != nullptr && plan_.attachments[attachment - rigging_.attachments.data()]) {
            planned.attachment = attachment - rigging_.attachments.data();
        }
        planned.socket = socket_named(attachment != nullptr ? attachment->socket : goal.follows);
        return planned;
    }

    void plan_goals() {
        std::vector<RigPlan::PlannedGoal> waiting;
        for (std::size_t index = 0; index < rigging_.goals.size(); ++index) {
            auto planned = attempt(fmt::format("The target of '{}'", rigging_.goals[index].joint),
                                   [&] { return plan_goal(index); });
            plan_.goal_problems.push_back(planned ? "" : plan_.problems.back());
            if (planned) {
                waiting.push_back(std::move(*planned));
            }
        }
        const auto moves_socket_of = [&](const RigPlan::PlannedGoal& mover,
                                         const RigPlan::PlannedGoal& follower) {
            return follower.socket &&
                   hangs_from(character_.skeleton, static_cast<std::int32_t>(follower.socket->joint),
                              mover.top);
        };
        // Those nearest the trunk come first, since they carry the others.
        std::ranges::stable_sort(waiting, {}, &RigPlan::PlannedGoal::top);
        while (!waiting.empty()) {
            auto next = std::ranges::find_if(waiting, [&](const auto& goal) {
                return std::ranges::none_of(waiting,
                                            [&](const auto& other) { return moves_socket_of(other, goal); });
            });
            if (next != waiting.end()) {
                plan_.goals.push_back(std::move(*next));
            } else {
                next = std::ranges::find_if(waiting, [&](const auto& goal) {
                    return goal.socket && std::ranges::any_of(waiting, [&](const auto& other) {
                               return moves_socket_of(goal, other);
                           });
                });
                const Goal& goal = rigging_.goals[next->index];
                plan_.goal_problems[next->index] = plan_.problems.emplace_back(
                    fmt::format("The target of '{}': it follows '{}', which moves when it does, and that is "
                                "a cycle. Follow something on another limb.",
                                goal.joint, goal.follows));
            }
            waiting.erase(next);
        }
    }

    const Actor& actor_;
    const Character& character_;
    const Rigging& rigging_;
    RigPlan plan_;
};

}  // namespace

glm::quat from_degrees(const glm::vec3& angles) {
    return from_euler(angles, kOrderXyz);
}

glm::mat4 joint_from_socket(const glm::mat4& bind, const Socket& socket) {
    if (!std::isnormal(glm::determinant(bind))) {
        return glm::mat4(1.0F);
    }
    const glm::mat4 unscaled = to_matrix(
        Transform{position_of(bind), socket.is_upright ? kNoRotation : to_transform(bind).rotation});
    return glm::inverse(bind) * unscaled *
           to_matrix(Transform{socket.position, from_degrees(socket.rotation)});
}

int usual_chain(const Actor& actor, std::uint32_t joint, Solver solver) {
    const Skeleton& skeleton = actor.character.skeleton;
    const std::vector<std::uint32_t>& trunk = actor.clips.body().trunk;
    int above = 0;
    int off_trunk = 0;
    for (std::int32_t parent = skeleton.parents[joint];
         parent != kNoJoint && skeleton.kinds[parent] == skeleton.kinds[joint];
         parent = skeleton.parents[parent]) {
        ++above;
        off_trunk += std::ranges::binary_search(trunk, parent) ? 0 : 1;
    }
    if (solver == Solver::Examples) {
        return std::max(above - 1, 1);
    }
    return solver == Solver::Aim ? 1 : std::max({std::min(off_trunk, 8), std::min(above, 3), 1});
}

RigPlan plan_rigging(const Scene& scene) {
    return RigPlanner(scene).plan();
}

bool share_a_plan(const Rigging& a, const Rigging& b) {
    const auto goals_agree = [](const Goal& x, const Goal& y) {
        return std::tie(x.joint, x.solver, x.chain, x.space, x.follows, x.forward, x.examples) ==
               std::tie(y.joint, y.solver, y.chain, y.space, y.follows, y.forward, y.examples);
    };
    return std::tie(a.ground.kind, a.limits, a.sockets, a.attachments) ==
               std::tie(b.ground.kind, b.limits, b.sockets, b.attachments) &&
           std::ranges::equal(a.goals, b.goals, goals_agree) &&
           std::ranges::equal(a.tweaks, b.tweaks, {}, &Tweak::joint, &Tweak::joint);
}

}  // namespace sinew
