#include <rapidcheck.h>

#include "tests/support/expect.h"
#include "tests/support/graphs.h"

namespace sinew::test {
namespace {

/// A straight chain from the origin to (0, 1, 0), with a goal on its last joint.
Scene reaching(
    int joints, Goal goal, const std::function<void(Character&)>& change = [](Character&) {}) {
    Character tube = make_tube(joints, joints);
    change(tube);
    goal.joint = tube.skeleton.names.back();
    Scene scene = scene_of(tube);
    scene.rigging.goals = {goal};
    return scene;
}

float bend_degrees(const Frame& frame) {
    return glm::degrees(
        std::acos(std::min(glm::dot(glm::normalize(frame.joint_position(1)),
                                    glm::normalize(frame.joint_position(2) - frame.joint_position(1))),
                           1.0F)));
}

// Two bones of 0.5 that span 0.6 make two right triangles of 0.3, 0.4 and 0.5.
TEST(TwoBone, BendsTowardThePole) {
    const Frame frame = frame_at_time(reaching(3, {.target = {0.6F, 0, 0}, .pole = glm::vec3(5, 0, 9)}), 0);
    EXPECT_TRUE(is_near(frame.joint_position(1), {0.3F, 0, 0.4F}, 1e-6F));
    EXPECT_TRUE(is_near(frame.joint_position(2), {0.6F, 0, 0}, 1e-6F));
}

TEST(TwoBone, GivesTheNearestPoseAndTheDistanceLeftOutOfReachAndWithinItsLimits) {
    const Frame far = frame_at_time(reaching(3, {.target = {3, 0, 0}}), 0);
    EXPECT_TRUE(is_near(far.joint_position(2), kX));
    EXPECT_NEAR(far.goals[0].left, 2, 1e-5F);
    EXPECT_NEAR(bend_degrees(frame_at_time(reaching(3, {.target = {0.1F, 0, 0}, .most_bend = 120}), 0)), 120,
                1e-2F);
    EXPECT_NEAR(bend_degrees(frame_at_time(reaching(3, {.target = {3, 0, 0}, .least_bend = 30}), 0)), 30,
                1e-2F);
}

TEST(TwoBone, SoftensNearFullReach) {
    EXPECT_TRUE(
        is_near(joint_position(reaching(3, {.target = {0.8F, 0, 0}, .softness = 0.1F}), "j2"), {0.8F, 0, 0}));
    EXPECT_TRUE(is_near(joint_position(reaching(3, {.target = kX, .softness = 0.1F}), "j2"),
                        kX * (1 - 0.1F / std::exp(1.0F))));
}

TEST(TwoBone, TurnsTheEndAndSharesItsTwistWithAJointBetween) {
    const Scene scene = reaching(4, {.target = kY, .rotation = glm::vec3(0, 80, 0)},
                                 [](Character& c) { c.skeleton.names[2] = "ForearmTwist"; });
    EXPECT_TRUE(is_near(joint_matrix(scene, "j3")[0], turn(80, kY) * kX, 1e-3F));
    EXPECT_TRUE(is_near(joint_matrix(scene, "ForearmTwist")[0], turn(40, kY) * kX, 1e-3F));
    EXPECT_TRUE(is_near(joint_matrix(scene, "j1")[0], kX, 1e-3F));
}

TEST(Solvers, AWeightFadesFromTheAnimation) {
    for (const Solver solver : {Solver::TwoBone, Solver::Ccd, Solver::Aim}) {
        const Scene off = reaching(3, {.solver = solver, .weight = 0, .target = {2, 1, 0}});
        EXPECT_EQ(distance_between(frame_at_time(off, 0), frame_at_time({off.actor}, 0)), 0.0F);
    }
    EXPECT_TRUE(is_near(joint_position(reaching(3, {.weight = 0.5F, .target = 2.0F * kX}), "j2"),
                        glm::normalize(kX + kY), 1e-3F));
}

TEST(Solvers, LandAndKeepBoneLengthsUnderAnyScaleAndMirror) {
    EXPECT_TRUE(rc::check([](unsigned seed, bool is_ccd) {
        Dice dice(seed);
        Scene scene = reaching(3, {.solver = is_ccd ? Solver::Ccd : Solver::TwoBone}, [&](Character& c) {
            for (Transform& rest : c.skeleton.rest) {
                rest = {rest.translation, dice.rotation(),
                        dice.vector(0.6F, 1.6F) * glm::vec3(dice.engine() % 2 == 0 ? 1 : -1, 1, 1)};
            }
        });
        const Frame before = frame_at_time({scene.actor}, 0);
        const auto length = [](const Frame& frame, int bone) {
            return glm::distance(frame.joint_position(bone), frame.joint_position(bone + 1));
        };
        const float reach = glm::mix(std::abs(length(before, 0) - length(before, 1)),
                                     length(before, 0) + length(before, 1), dice.between(0.15F, 0.99F));
        const glm::vec3 target = scene.rigging.goals[0].target = glm::normalize(dice.vector()) * reach;
        const Frame after = frame_at_time(scene, 0);
        RC_ASSERT(glm::distance(after.joint_position(2), target) < 1e-4F);
        RC_ASSERT(std::abs(length(after, 0) - length(before, 0)) +
                      std::abs(length(after, 1) - length(before, 1)) <
                  1e-5F);
    }));
}

TEST(Solvers, AwkwardChainsAndTargetsGiveNoNan) {
    for (const Solver solver : {Solver::TwoBone, Solver::Ccd, Solver::Aim}) {
        for (const glm::vec3& target : {glm::vec3(0), kY, -kY, 0.5F * kY, -0.5F * kY, 1e6F * kX, kY - kZ}) {
            for (const float scale : {1.0F, 0.0F}) {
                const Scene scene = reaching(3, {.solver = solver, .target = target, .pole = target},
                                             [&](Character& c) { c.skeleton.rest[1].scale *= scale; });
                EXPECT_LT(distance_between(frame_at_time(scene, 0), frame_at_time({scene.actor}, 0)), 3.0F);
            }
        }
    }
}

TEST(Solvers, AChainThatCannotWorkIsRefusedWithTheReason) {
    EXPECT_TRUE(has(plan_rigging(reaching(2, {})).problems.at(0), "needs 2 joints above it, and has 1"));
    EXPECT_TRUE(
        has(plan_rigging(reaching(3, {.solver = Solver::Ccd, .chain = 5})).problems.at(0), "needs 5"));
    const auto fold_up = [](Character& c) {
        c.meshes[0].skin.bindings[2].joint_from_mesh = c.meshes[0].skin.bindings[1].joint_from_mesh;
    };
    EXPECT_TRUE(
        has(plan_rigging(reaching(3, {}, fold_up)).problems.at(0), "from 'j1' to 'j2' has no length"));
}

TEST(Ccd, BendsAStraightChainToATargetOnItsLine) {
    EXPECT_TRUE(
        is_near(joint_position(reaching(9, {.solver = Solver::Ccd, .chain = 8, .target = 0.6F * kY}), "j8"),
                0.6F * kY));
}

TEST(Ccd, NeverExceedsALimit) {
    EXPECT_TRUE(rc::check([](unsigned seed) {
        Scene scene = reaching(4, {.solver = Solver::Ccd, .target = Dice(seed).vector()});
        scene.rigging.limits = {{.joint = "j0", .swing = 40, .least = -10, .most = 10},
                                {.joint = "j1", .is_hinge = true, .least = 5, .most = 70},
                                {.joint = "j2", .stiffness = 1}};
        const AlignedVector<glm::mat4> model = frame_at_time(scene, 0).model_pose.model_from_joint;
        const glm::mat3 hinge = glm::inverse(model[0]) * model[1];
        const glm::quat top = glm::quat_cast(model[0]);
        RC_ASSERT(model[0][1].y > std::cos(glm::radians(40.01F)) &&
                  std::abs(top.y / top.w) < std::tan(glm::radians(5.01F)));
        RC_ASSERT(hinge[0].x > 0.99999F &&
                  std::abs(glm::degrees(std::atan2(hinge[1].z, hinge[1].y)) - 37.5F) < 32.51F);
        RC_ASSERT(glm::distance(model[2][1], model[1][1]) < 1e-3F);
    }));
}

TEST(Aim, PointsAloneOrSpreadAndStopsAtItsLimit) {
    for (const int chain : {1, 3}) {
        const glm::mat4 head =
            joint_matrix(reaching(4, {.solver = Solver::Aim, .chain = chain, .target = {2, 2, 1}}), "j3");
        EXPECT_TRUE(is_near(head[2], glm::normalize(glm::vec3(2, 2, 1) - position_of(head))));
    }
    const Scene limited =
        reaching(4, {.solver = Solver::Aim, .chain = 3, .target = {5, 1, 0}, .most_turn = 60});
    EXPECT_TRUE(is_near(joint_matrix(limited, "j3")[2], turn(60, kY) * kZ));
    EXPECT_TRUE(is_near(joint_matrix(limited, "j1")[2], turn(10, kY) * kZ));
    EXPECT_TRUE(
        is_near(joint_matrix(reaching(4, {.solver = Solver::Aim, .target = {1e-3F, 1, -5}, .most_turn = 60}),
                             "j3")[2],
                kZ, 1e-3F));
}

TEST(Aim, ExamplesAreMixedUntilTheyPointAtTheTarget) {
    const Goal goal{.solver = Solver::Examples,
                    .chain = 2,
                    .target = {1, 1.3F, 3},
                    .examples = {{"left", 0}, {"left", 1}, {"right", 1}, {"up", 1}, {"down", 1}}};
    Scene scene = reaching(3, goal, [](Character& c) {
        for (const auto& [name, axis] : {std::pair("left", kY), {"right", -kY}, {"up", -kX}, {"down", kX}}) {
            add_turn(c, 1, axis, 50, name);
        }
    });
    scene.clip.reset();
    const glm::mat4 head = joint_matrix(scene, "j2");
    EXPECT_TRUE(is_near(head[2], glm::normalize(goal.target - position_of(head)), 1e-3F));
    EXPECT_GT(position_of(head).x * position_of(head).x + position_of(head).z * position_of(head).z, 1e-4F);
}

}  // namespace
}  // namespace sinew::test
