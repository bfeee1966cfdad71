#include "engine/scene/lookup.h"
#include "tests/support/humanoids.h"
#include "tests/support/physics.h"

namespace sinew::test {
namespace {

Scene limp_demo(const char* clip, double start, float strength = 0.0F) {
    static const auto actor = std::make_shared<const Actor>(demo_character());
    Scene scene{.actor = actor, .clip = look_up_clip(actor->character, clip).or_throw()};
    scene.clip_options.root_motion.mode = RootMotionMode::Travel;
    scene.physics.ragdoll = {start, strength};
    return scene;
}

glm::vec3 animated(Scene scene, const char* joint, double time) {
    scene.physics = {};
    return joint_position(scene, joint, time);
}

// Semi-implicit Euler runs ahead of the parabola by half a substep, which is 1 cm after a second.
TEST(Ragdoll, ItFallsFreelyWithTheClipsVelocity) {
    Character tube = make_tube(3);
    add_path(tube, 0, {{0, 20, 0}, {2, 23, -1}}, 1);
    Scene scene = scene_of(std::move(tube));
    for (const float start : {0.0F, 0.5F}) {
        scene.physics.ragdoll.start = start;
        Frame frame;
        for (const float seconds : {0.25F, 1.0F, 1.5F}) {
            const glm::vec3 thrown = 20.0F * kY + glm::vec3(2, 3, -1) * (start + seconds);
            EXPECT_TRUE(is_near(place_at(scene, "j0", start + seconds, frame),
                                thrown - kY * (9.81F * seconds * seconds / 2), 0.011F * seconds));
        }
    }
}

TEST(Ragdoll, ARodThatIsHeldAtOneEndHasAPendulumsPeriod) {
    const glm::vec3 rod = turn(6, kZ) * -kY;
    Scene scene = scene_of(strand_of(2, rod));
    scene.physics.ragdoll = {.start = 0.0,
                             .bodies = {{"s0", {{}, rod, 0.005F}}},
                             .drags = {{0.0, "s0", {}, std::vector(900, 3.0F * kY)}}};
    Frame frame;
    const double period = period_of([&](double time) { return place_at(scene, "s1", time, frame).x; });
    EXPECT_NEAR(period / (glm::two_pi<double>() * std::sqrt(2.0 / (3 * 9.81))), 1.0, 0.01);
}

TEST(Ragdoll, AHumanWeighsWhatOneDoesAndItsKneesBendOneWay) {
    Scene scene = limp_demo("Idle", 0);
    Frame frame;
    EXPECT_NEAR(frame.physics.plan_of(scene).ragdoll.mass, 55, 15);
    scene.physics.ragdoll.pushes = {{0.0, "LeftLeg", {0, 0, -8}}};
    const std::uint32_t thigh = *find_joint(scene.character().skeleton, "LeftUpLeg");
    for (int step = 0; step < 120; ++step) {
        const glm::vec3 foot = place_at(scene, "LeftFoot", step / 60.0, frame);
        const glm::vec3 shin =
            foot - frame.joint_position(*find_joint(scene.character().skeleton, "LeftLeg"));
        // Her thigh's Z is its front.
        const glm::vec3 front = glm::normalize(glm::vec3(frame.model_pose.model_from_joint[thigh][2]));
        ASSERT_LT(glm::dot(glm::normalize(shin), front), std::sin(glm::radians(5.0F))) << step;
    }
}

TEST(Ragdoll, ItComesToRestOnEveryGround) {
    for (const GroundKind kind :
         {GroundKind::Flat, GroundKind::Slope, GroundKind::Steps, GroundKind::Bumps}) {
        Scene scene = limp_demo("Run", 0.3);
        const Ground& ground = scene.rigging.ground = {.kind = kind, .tilt = -20};
        Frame frame;
        const glm::vec3 hips = place_at(scene, "Hips", 5.3, frame);
        EXPECT_EQ(place_at(scene, "Hips", 7, frame), hips);
        EXPECT_GT(hips.z, 2);
        EXPECT_LT(hips.y - ground.height_at(hips), 0.35F);
        for (std::size_t joint = *find_joint(scene.character().skeleton, "Hips");
             joint < scene.character().skeleton.size(); ++joint) {
            EXPECT_TRUE(scene.character().skeleton.kinds[joint] != JointKind::Bone ||
                        frame.joint_position(joint).y >
                            ground.height_at(frame.joint_position(joint)) - 1e-4F);
        }
    }
}

TEST(Ragdoll, AtFullStrengthItFollowsTheClip) {
    const Scene scene = limp_demo("Walk", 0.2, 1);
    Frame frame;
    for (const char* joint : {"Head", "LeftHand", "RightFoot"}) {
        for (const double time : {0.5, 1.3, 2.9}) {
            EXPECT_TRUE(is_near(place_at(scene, joint, time, frame), animated(scene, joint, time), 0.03F))
                << joint << time;
        }
    }
}

TEST(Ragdoll, WithSomeStrengthItTakesAHitAndRecovers) {
    Scene scene = limp_demo("Idle", 0, 0.5F);
    scene.physics.ragdoll.pushes = {{0.5, "Spine2", {0, 0, -6}}};
    EXPECT_LT(joint_position(scene, "Head", 0.7).z, animated(scene, "Head", 0.7).z - 0.1F);
    EXPECT_TRUE(is_near(joint_position(scene, "Head", 3), animated(scene, "Head", 3), 0.02F));
}

TEST(Ragdoll, ALimpBranchHangsWhileTheRestPlays) {
    Scene scene = limp_demo("Twist", 0, 1);
    scene.physics.ragdoll.branches = {{"LeftArm", 0.0F}};
    EXPECT_LT(joint_position(scene, "LeftHand", 3.9).y, animated(scene, "LeftHand", 3.9).y - 0.25F);
    EXPECT_TRUE(is_near(joint_position(scene, "RightHand", 3.9), animated(scene, "RightHand", 3.9), 0.03F));
}

TEST(Ragdoll, ItBlendsBackIntoTheClipWhereItLies) {
    Scene scene = limp_demo("Idle", 0);
    scene.physics.ragdoll.pushes = {{0.0, "Spine2", {8, 0, 0}}};
    scene.physics.ragdoll.recover = 3.0;
    Frame frame;
    const glm::vec3 fallen = place_at(scene, "Hips", 3, frame);
    glm::vec3 head = place_at(scene, "Head", 2.9, frame);
    for (int step = 0; step < 300; ++step) {
        const glm::vec3 before = std::exchange(head, place_at(scene, "Head", 2.9 + step / 240.0, frame));
        ASSERT_TRUE(is_near(head, before, 0.02F)) << step;
    }
    const glm::vec3 shift = along_ground(fallen - animated(scene, "Hips", 3));
    EXPECT_GT(glm::length(shift), 0.3F);
    EXPECT_TRUE(is_near(place_at(scene, "Head", 5, frame), animated(scene, "Head", 5) + shift, 0.005F));
}

TEST(Ragdoll, ADragLiftsItByTheHand) {
    Scene scene = limp_demo("Idle", 0);
    scene.physics.ragdoll.drags = {{1.0, "RightHand", {}, std::vector(400, glm::vec3(1, 3, 0))}};
    EXPECT_TRUE(is_near(joint_position(scene, "RightHand", 6), {1, 3, 0}, 0.05F));
    EXPECT_LT(joint_position(scene, "Hips", 6).y, 2.3F);
}

TEST(Ragdoll, ASkeletonAloneFallsWhateverElseItsFileHolds) {
    Character character = make_humanoid();
    character.skeleton.add({.name = "Sky", .rest = {.translation = {0, 50, 0}}});
    Scene scene = scene_of(std::move(character));
    scene.physics.ragdoll = {.start = 0.0, .pushes = {{0.0, "Head", kZ}}};
    EXPECT_LT(joint_position(scene, "Hips", 5).y, 0.3F);
    EXPECT_TRUE(is_near(joint_position(scene, "Sky", 5), 50.0F * kY));
}

TEST(Ragdoll, WhatHasNoBodyIsRefused) {
    Scene scene = scene_of(strand_of(3, {}));
    scene.physics.ragdoll.start = 0.0;
    EXPECT_TRUE(has(problems_of(scene), "cannot be a ragdoll"));
    EXPECT_TRUE(is_near(joint_position(scene, "s2", 2), 3.0F * kY));
}

}  // namespace
}  // namespace sinew::test
