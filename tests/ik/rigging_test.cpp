#define GLM_ENABLE_EXPERIMENTAL
#include <glm/gtx/intersect.hpp>

#include "engine/scene/picking.h"
#include "engine/scene/rig_edit.h"
#include "tests/support/expect.h"
#include "tests/support/graphs.h"
#include "tests/support/humanoids.h"

namespace sinew::test {
namespace {

Scene demo() {
    return scene_of(demo_character());
}

TEST(Humanoid, IsFoundUnderEachConventionOfNamesAndWithNone) {
    const Character character = demo().character();
    const Body body = find_body(character);
    const auto index = [&](const char* name) { return find_joint(character.skeleton, name); };
    for (const auto& [hand, foot] : {std::pair("mixamorig:LeftHand", "mixamorig:RightFoot"),
                                     {"hand_l", "foot_r"},
                                     {"Bip01 L Hand", "Bip01 R Foot"},
                                     {"DEF-hand.L", "DEF-foot.R"},
                                     {"", ""}}) {
        Skeleton renamed = character.skeleton;
        std::ranges::fill(renamed.names, "x");
        // With names, they are put on other joints than the shape would suggest, to show that they decide.
        const auto left_hand = index(*hand != 0 ? "LeftHandIndex1" : "LeftHand");
        const auto right_foot = index(*hand != 0 ? "RightToeBase" : "RightFoot");
        renamed.names[left_hand.value()] = hand;
        renamed.names[right_foot.value()] = foot;
        const Humanoid found = find_humanoid(renamed, body);
        EXPECT_EQ(found.hands, (std::array{left_hand, index("RightHand")})) << hand;
        EXPECT_EQ(found.feet, (std::array{index("LeftFoot"), right_foot})) << hand;
        EXPECT_EQ(found.head, index("Head"));
    }
}

TEST(NewTarget, KeepsTheElbowBelowTheShoulderAndTheKneeForward) {
    Scene scene = demo();
    Frame frame = frame_at_time(scene, 0.0);
    const auto add = [&](const char* joint) {
        scene.rigging.goals.emplace_back(goal_in_place(
            scene, 0.0, frame, *find_joint(scene.character().skeleton, joint), Solver::TwoBone));
    };
    add("RightHand");
    add("LeftFoot");
    const glm::vec3 shoulder = joint_position(scene, "RightArm");
    EXPECT_TRUE(is_near(joint_position(scene, "RightHand"), joint_position(demo(), "RightHand")));
    EXPECT_TRUE(is_near(joint_position(scene, "LeftLeg"), joint_position(demo(), "LeftLeg"), 0.01F));
    // Wherever the hand goes before or beside the body, up to the height of the eyes.
    for (const float x : {-0.3F, -0.15F, 0.0F, 0.2F}) {
        for (const float y : {-0.3F, 0.0F, 0.15F}) {
            for (const float z : {0.15F, 0.35F}) {
                scene.rigging.goals[0].target = shoulder + glm::vec3(x, y, z);
                EXPECT_LT(joint_position(scene, "RightForeArm").y, std::max(shoulder.y, shoulder.y + y / 2))
                    << x << ' ' << y << ' ' << z;
            }
        }
    }
    scene.rigging.goals[1].target = joint_position(scene, "LeftUpLeg") + glm::vec3(0, -0.1F, 0.5F);
    EXPECT_GT(joint_position(scene, "LeftLeg").y, joint_position(scene, "LeftUpLeg").y);
}

TEST(Ground, FeetLieOnASlopeAndThePelvisSinksWithTheLowerOne) {
    Scene scene = demo();
    const Scene flat = scene;
    scene.rigging.ground = {GroundKind::Slope, 20, 90};
    const glm::vec3 normal = turn(20, kZ) * kY;
    for (const char* foot : {"LeftFoot", "RightFoot", "LeftToeBase"}) {
        EXPECT_NEAR(glm::dot(joint_position(scene, foot), normal), joint_position(flat, foot).y, 1e-4F)
            << foot;
    }
    const float sunk = joint_position(scene, "Hips").y - joint_position(flat, "Hips").y;
    EXPECT_NEAR(sunk, joint_position(scene, "RightFoot").y - joint_position(flat, "RightFoot").y, 1e-4F);
    EXPECT_LT(sunk, -0.02F);
}

TEST(Ground, StepsAreLevelAndRiseByTheirTilt) {
    const Ground steps{GroundKind::Steps, 45, 0, 0.25F};
    EXPECT_NEAR(steps.height_at({7, 0, 0.1F}), 0, 1e-6F);
    EXPECT_NEAR(steps.height_at({7, 0, 0.45F}), 0.5F, 1e-6F);
}

TEST(Attachments, FollowTheirSocketInTheSameFrameAtTheirOwnSize) {
    Character big = make_tube();
    big.skeleton.rest[0].scale = glm::vec3(100);
    big.meshes[0].skin.model_from_mesh_at_bind = to_matrix(big.skeleton.rest[0]);
    add_turn(big, 1, kZ, -90);
    Scene scene = scene_of(big);
    scene.rigging.sockets = {{"tip", "j1", {0, 2, 0}}};
    scene.rigging.attachments = {
        {.name = "prop", .socket = "tip", .scene = std::make_shared<const Scene>(scene_of(make_tube()))}};
    EXPECT_TRUE(is_near(frame_at_time(scene, 1.0).attached[0].joint_position(1), {3, 100, 0}));
    scene.rigging.attachments[0].pin = "j1";
    EXPECT_TRUE(is_near(frame_at_time(scene, 1.0).attached[0].joint_position(0), {1, 100, 0}));
}

TEST(Attachments, ASecondHandFollowsWhatTheFirstHoldsAndACycleIsRefused) {
    Scene scene = demo();
    scene.rigging.sockets = {{"grip", "RightHand"}};
    scene.rigging.attachments = {
        {.name = "staff", .socket = "grip", .scene = std::make_shared<const Scene>(scene_of(make_tube()))}};
    scene.rigging.goals = {
        {.joint = "LeftHand", .space = TargetSpace::Socket, .follows = "staff", .target = {0, 0.1F, 0}},
        {.joint = "RightHand", .target = {0, 1.2F, 0.25F}}};
    const Frame frame = frame_at_time(scene, 1.0);
    EXPECT_TRUE(is_near(frame.attached[0].joint_position(0), {0, 1.2F, 0.25F}));
    EXPECT_TRUE(
        is_near(joint_position(scene, "LeftHand", 1.0),
                glm::mix(frame.attached[0].joint_position(0), frame.attached[0].joint_position(1), 0.1F)));
    scene.rigging.goals[1] = {.joint = "RightHand", .space = TargetSpace::Socket, .follows = "grip"};
    EXPECT_TRUE(
        has(plan_rigging(scene).problems.at(0), "'RightHand': it follows 'grip', which moves when it does"));
}

TEST(Handles, AJointPosedByHandTurnsAsTheGizmoDidEvenUnderAMirror) {
    for (const float side : {1.0F, -1.0F}) {
        Character tube = make_tube(3);
        tube.skeleton.rest[0] = {{}, turn(70, kY), {side, 1, 1}};
        tube.skeleton.rest[1].rotation = turn(30, kY);
        Scene scene = scene_of(tube);
        for (int half = 0; half < 2; ++half) {
            move_handle({Handle::Kind::Joint, 1}, 0.5F * kZ, turn(-45, kZ), frame_at_time(scene, 0), scene);
        }
        EXPECT_TRUE(is_near(joint_position(scene, "j2"), {0.5F, 0.5F, 1}));
    }
}

TEST(Picking, AgreesWithTestingEveryTriangle) {
    Scene scene = demo();
    scene.clip = 4;
    scene.skinning.method = SkinningMethod::DualQuaternion;
    const SkinPicker picker(scene, frame_at_time(scene, 2.0));
    std::vector<glm::vec3> corners;
    for (std::size_t mesh = 0; mesh < scene.character().meshes.size(); ++mesh) {
        const std::vector<glm::vec3> points = skinned(scene, 2.0, mesh).positions;
        std::ranges::transform(scene.character().meshes[mesh].indices, std::back_inserter(corners),
                               [&](std::uint32_t i) { return points[i]; });
    }
    Dice dice(1);
    int hits = 0;
    for (int trial = 0; trial < 150; ++trial) {
        const glm::vec3 origin = kY + 2.0F * glm::normalize(dice.vector());
        const glm::vec3 direction = corners[dice.engine() % corners.size()] + 0.05F * dice.vector() - origin;
        float nearest = HUGE_VALF;
        for (std::size_t i = 0; i < corners.size(); i += 3) {
            glm::dvec2 shares;
            double distance = 0;
            const bool meets = glm::intersectRayTriangle<double, glm::defaultp>(
                origin, direction, corners[i], corners[i + 1], corners[i + 2], shares, distance);
            nearest = meets ? std::min(nearest, static_cast<float>(distance)) : nearest;
        }
        const std::optional<MeshHit> hit = picker.pick({origin, direction});
        ASSERT_EQ(hit.has_value(), nearest != HUGE_VALF);
        EXPECT_TRUE(!hit || std::abs(hit->distance - nearest) < 1e-4F);
        hits += hit ? 1 : 0;
    }
    EXPECT_GT(hits, 50);
}

}  // namespace
}  // namespace sinew::test
