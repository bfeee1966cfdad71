#include <rapidcheck.h>

#include "engine/scene/motion_guides.h"
#include "tests/support/expect.h"
#include "tests/support/graphs.h"

namespace sinew::test {
namespace {

Scene travelling(double metres, double degrees, RootMotionOptions options = {RootMotionMode::Travel}) {
    Scene scene = graph_scene(make_traveller(metres, degrees), {.clip = "go"});
    scene.clip_options.root_motion = options;
    return scene;
}

/// Where going `metres` while turning `degrees` ends.
glm::vec3 on_circle(double metres, double degrees) {
    const double angle = glm::radians(degrees);
    return glm::dvec3(1 - std::cos(angle), 0, std::sin(angle)) * (metres / angle);
}

TEST(RootMotion, OverNLoopsItIsNTimesOneLoopAtAnyTimeStep) {
    EXPECT_TRUE(rc::check([](unsigned seed, bool is_in_graph) {
        Dice dice(seed);
        const float degrees = dice.between(10, 120);
        const auto loops = static_cast<int>(1 + seed % 7);
        Scene scene = travelling(
            2, degrees, {RootMotionMode::Travel, seed % 2 == 0 ? RootPath::LineAndTurn : RootPath::Frames});
        scene.plays_graph = is_in_graph;
        Frame frame;
        for (double time = 0; time < loops; time += dice.between(0.004F, 1.5F)) {
            evaluate(scene, time, frame);
        }
        evaluate(scene, loops, frame);
        RC_ASSERT(glm::distance(frame.joint_position(0),
                                on_circle(2.0 * loops, degrees * static_cast<float>(loops))) < 2e-4F);
        RC_ASSERT(frame.root == frame_at_time(scene, loops).root);
    }));
}

TEST(RootMotion, WithinOneLoopTravellingIsAsAuthoredWhateverThePath) {
    for (const RootPath path : {RootPath::Line, RootPath::LineAndTurn, RootPath::Frames}) {
        const Scene scene = travelling(2, 90, {RootMotionMode::Travel, path});
        EXPECT_LT(distance_between(frame_at_time(scene, 0.41), source_frame(scene, 0, 0.41)), 1e-5F);
    }
}

TEST(RootMotion, InPlaceLeavesInThePoseWhatThePathDoesNotTake) {
    const auto quarter_way = [](double degrees, RootPath path, glm::bvec3 axes = {true, false, true}) {
        return joint_position(travelling(2, degrees, {RootMotionMode::InPlace, path, axes}), "j0", 0.25);
    };
    EXPECT_TRUE(is_near(quarter_way(0, RootPath::Line), {0.02F, 0, 0}));
    EXPECT_TRUE(is_near(quarter_way(90, RootPath::LineAndTurn), {0.02F, 0, 0}));
    EXPECT_TRUE(is_near(quarter_way(90, RootPath::Automatic), {0.02F, 0, 0}));
    EXPECT_TRUE(is_near(quarter_way(90, RootPath::Frames), {0, 0, 0}));
    EXPECT_TRUE(is_near(quarter_way(0, RootPath::Frames, {true, false, false}), {0, 0, 0.5F}));
    EXPECT_TRUE(is_near(quarter_way(90, RootPath::Line),
                        on_circle(0.5, 22.5) + turn(22.5F, kY) * kX * 0.02F - on_circle(2, 90) / 4.0F));
}

TEST(RootMotion, ComesOutOfAPelvisUnderATurnedScaledAndMirroredParent) {
    Character character;
    character.skeleton.add(
        {.name = "armature", .rest = {{}, turn(-90, kX), {-100, 100, 100}}, .kind = JointKind::Group});
    character.skeleton.add({.name = "pelvis", .parent = 0, .rest = {{0, 0, 0.01F}}});
    character.skeleton.add({.name = "hand", .parent = 1, .rest = {{0.01F, 0, 0}}});
    character.clips = {
        {.name = "go",
         .duration = 1.0,
         .translations = {{.target = 1, .times = {0, 1}, .values = {{0, 0, 0.01F}, {0, -0.03F, 0.01F}}}},
         .rotations = {{.target = 1, .times = {0, 1}, .values = {kNoRotation, turn(60, kZ)}}}}};
    Scene scene = scene_of(character);
    scene.clip_options.root_motion = {RootMotionMode::InPlace, RootPath::Frames};
    EXPECT_TRUE(is_near(joint_position(scene, "pelvis", 0.7), kY));
    EXPECT_TRUE(is_near(joint_position(scene, "hand", 0.7), {-1, 1, 0}));
}

TEST(RootMotion, BlendsWithThePosesAndGivesItsSpeed) {
    Scene scene = travelling(2, 0);
    scene.graph.nodes[0] = {.name = "root", .kind = NodeKind::Blend, .inputs = {{"go", {1}}, {"stand", {3}}}};
    Frame frame = frame_at_time(scene, 6.0);
    EXPECT_TRUE(is_near(frame.joint_position(0), {0, 0, 3}));
    EXPECT_NEAR(root_speed(scene, 6.0, frame.animator), 0.5F, 1e-4F);
}

TEST(RootMotion, SteeringBendsAStraightClipIntoACircleThatTheTrailFollows) {
    Scene scene = travelling(2, 0);
    scene.graph.turn = {45};
    EXPECT_TRUE(is_near(joint_position(scene, "j0", 4.0), on_circle(8, 180)));
    Frame frame;
    MotionGuides guides;
    find_guides(scene, 4.0, {.onion_skins = 1, .onion_frames = 30, .joint_trail = true}, 0, frame, guides);
    EXPECT_TRUE(is_near(guides.root_trail.at(20).position, on_circle(4, 90)));
    EXPECT_TRUE(is_near(guides.joint_trail.at(guides.joint_trail_now), on_circle(8, 180)));
    EXPECT_TRUE(is_near(guides.onion_skins.at(0).model_from_joint[0][3], on_circle(6, 135)));
    EXPECT_TRUE(is_near(guides.onion_skins.at(1).model_from_joint[0][3], on_circle(10, 225)));
}

TEST(RootMotion, PingPongComesBack) {
    Scene scene = travelling(2, 0);
    scene.graph.nodes[0].loop = LoopMode::PingPong;
    EXPECT_TRUE(is_near(joint_position(scene, "j0", 3.5), kZ));
}

// The top joint, half a metre from the middle one, ends 20° from where it began: a chord of sin 10° metres.
TEST(Loop, TheSeamIsMeasuredAndSmoothedAway) {
    Character tube = make_tube(3);
    add_turn(tube, 1, kX, 20);
    const ClipLibrary library(tube);
    const LoopSeam rough = ClipPlayer(library, 0, {}, 0).measure_seam();
    EXPECT_NEAR(rough.position_mm, 1000 * std::sin(glm::radians(10.0F)), 0.01F);
    EXPECT_NEAR(rough.velocity, glm::radians(20.0F) * std::sin(glm::radians(10.0F)), 1e-3F);
    EXPECT_EQ(rough.position_joint, 2U);

    Scene scene = scene_of(tube);
    scene.clip_options.seam_seconds["turn"] = 0.25F;
    const auto tip = [&](double time) { return joint_position(scene, "j2", time); };
    EXPECT_TRUE(is_near(tip(0), tip(1), 1e-6F));
    EXPECT_TRUE(is_near((tip(1e-3) - tip(0)) * 1e3F, (tip(1) - tip(1 - 1e-3)) * 1e3F, 1e-3F));
    EXPECT_TRUE(is_near(tip(0.5), source_frame(scene, 0, 0.5).joint_position(2)));
}

/// A foot that is down for 0.4 of each of two strides from `landing` on, seen from a body that moves at
/// `speed`.
std::vector<glm::vec3> foot_path(double landing, double speed) {
    std::vector<glm::vec3> path;
    for (int i = 0; i <= 200; ++i) {
        const double since = i / 100.0 - landing;
        const double swing = std::max((since - std::floor(since) - 0.4) / 0.6, 0.0);
        path.emplace_back(0, 0.2 * std::sin(glm::pi<double>() * swing),
                          std::floor(since) + swing - speed * since);
    }
    return path;
}

TEST(Gait, FindsFootfallsAcrossTheSeamWhetherTheClipTravelsOrNot) {
    for (const double speed : {0.0, 1.0}) {
        const std::vector<Contact> left = find_contacts(foot_path(0.8, speed), 2.0, 1.0F);
        ASSERT_EQ(left.size(), 2U);
        EXPECT_NEAR(left[1].landing, 1.8, 0.011);
        EXPECT_NEAR(left[1].lift, 2.2, 0.011);
        const Gait gait(left, find_contacts(foot_path(0.2, speed), 2.0, 1.0F), 2.0);
        EXPECT_NEAR(std::remainder(gait.time_at(6.0), 1.0), 0.0, 0.011);
        EXPECT_NEAR(std::remainder(gait.time_at(-3.0), 1.0), 0.4, 0.011);
        EXPECT_NEAR(gait.time_at(gait.phase_at(7.3)), 7.3, 1e-9);
    }
    EXPECT_TRUE(find_contacts(std::vector(50, kX), 1.0, 1.0F).empty());
}

}  // namespace
}  // namespace sinew::test
