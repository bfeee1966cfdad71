#include "engine/curves/peer_distances.h"
#include "engine/scene/lookup.h"
#include "tests/support/expect.h"
#include "tests/support/humanoids.h"

namespace sinew::test {
namespace {

/// Its top joint turns about Y: by 90° in "short", which takes a second, and by 120° in "long", which takes
/// four.
Scene tube_with_peer(Peer peer) {
    Character tube = make_tube();
    add_turn(tube, 1, kY, 90, "short");
    add_turn(tube, 1, kY, 120, "long");
    Clip& slow = tube.clips.back();
    slow.duration = 4.0;
    std::ranges::for_each(slow.rotations[0].times, [](double& time) { time *= 4; });
    Scene scene = scene_of(std::move(tube));
    scene.lineup.peers = {std::move(peer)};
    return scene;
}

float degrees_of_peer(const Scene& scene, double time) {
    const glm::vec3 x = frame_at_time(scene, time).attached.at(0).model_pose.model_from_joint[1][0];
    return glm::degrees(std::atan2(-x.z, x.x));
}

TEST(Lineup, KeepsInStepByTimeOrStretchesToOneLength) {
    Scene scene = tube_with_peer({.clip = "long"});
    EXPECT_NEAR(degrees_of_peer(scene, 0.5), 15, 0.01);
    scene.lineup.in_step = InStep::ByPhase;
    EXPECT_NEAR(degrees_of_peer(scene, 0.5), 60, 0.01);
    EXPECT_NEAR(degrees_of_peer(scene, 1.0), 120, 0.01);

    scene = tube_with_peer({.clip = "short"});
    scene.clip = 1;
    EXPECT_NEAR(degrees_of_peer(scene, 1.0), 90, 0.01);
    EXPECT_NEAR(degrees_of_peer(scene, 2.5), 45, 0.01);
}

TEST(Lineup, StandsClearOfTheCharacterOrOnIt) {
    Scene scene = tube_with_peer({});
    const auto offset = [&] { return frame_at_time(scene, 0.3).attached.at(0).joint_position(0); };
    EXPECT_TRUE(offset().x > 2 * kTubeRadius && offset().y == 0 && offset().z == 0);
    scene.lineup.arrangement = Arrangement::InLine;
    EXPECT_TRUE(offset().z < -2 * kTubeRadius && offset().x == 0);
    scene.lineup.arrangement = Arrangement::Overlaid;
    EXPECT_EQ(offset(), glm::vec3(0.0F));
}

TEST(Lineup, EachHasItsOwnSkinning) {
    Scene scene = tube_with_peer({.skinning = SkinningMethod::DualQuaternion});
    scene.lineup.arrangement = Arrangement::Overlaid;
    const Frame frame = frame_at_time(scene, 1.0);
    std::vector<glm::vec3> positions;
    skin_positions(scene.character().meshes[0], frame.attached[0].meshes[0],
                   frame.attached[0].attached_scene->skinning, positions);
    // Halfway up a quarter twist, linear blending shrinks the ring by the cosine of 45°.
    EXPECT_NEAR(radius_of(positions[5 * kTubeSides]), kTubeRadius, 1e-5);
    EXPECT_NEAR(radius_of(skinned(scene, 1.0).positions[5 * kTubeSides]), kTubeRadius * std::sqrt(0.5), 1e-5);
}

Scene demo_playing(const char* clip) {
    Scene scene = scene_of(demo_character());
    scene.clip = look_up_clip(scene.character(), clip).or_throw();
    return scene;
}

TEST(Lineup, TravelsTogetherUnlessItIsToldNotTo) {
    Scene scene = demo_playing("Walk");
    scene.lineup = {{{.clip = "Run"}}, Arrangement::Overlaid};
    const std::uint32_t root = *find_joint(scene.character().skeleton, "Root");
    // The demo walks at 1.3 m/s, and runs at 3.5.
    EXPECT_NEAR(frame_at_time(scene, 0.5).attached.back().joint_position(root).z, 0.65, 1e-3);
    scene.lineup.stays_together = false;
    EXPECT_NEAR(frame_at_time(scene, 0.5).attached.back().joint_position(root).z, 1.75, 1e-3);
}

TEST(Lineup, ByPhaseAMirroredWalkPutsTheSameFootForward) {
    const Character& source = demo_character();
    const Scene mirrored = with_clips_of(demo_character(), source, {.mirrored = {"Walk"}});
    Scene scene = demo_playing("Walk");
    scene.lineup = {{{{"other.fbx"}, "Walk", {}, std::make_shared<const Scene>(mirrored)}},
                    Arrangement::Overlaid};
    const std::vector<std::uint32_t> foot = {*find_joint(scene.character().skeleton, "LeftFoot")};
    EXPECT_GT(measure_peers(scene, foot, {1.0})[0].largest.extent().most, 500);
    scene.lineup.in_step = InStep::ByPhase;
    EXPECT_LT(measure_peers(scene, foot, {1.0})[0].largest.extent().most, 30);
}

TEST(Lineup, ACharacterWithNoClipsBorrowsTheScenesOwn) {
    Character source = make_humanoid();
    add_turn(source, *find_joint(source.skeleton, "LeftArm"), kY, -90);
    Scene scene = scene_of(source);
    const Character other = make_humanoid({.naming = {.sides = {"L_", "R_"}}, .thigh = 0.3F});
    scene.lineup.peers = {{{"other.fbx"}, "", {}, std::make_shared<const Scene>(scene_of(other))}};
    const Frame frame = frame_at_time(scene, 1.0);
    const auto place = [&](const char* name) {
        return frame.attached[0].joint_position(*find_joint(other.skeleton, name));
    };
    EXPECT_TRUE(is_near(glm::normalize(place("L_Hand") - place("L_Arm")), kZ, 0.01F));
}

TEST(Lineup, APeerThatCouldNotBeReadIsLeftOut) {
    const Scene scene = tube_with_peer({{"gone.fbx"}});
    EXPECT_EQ(frame_at_time(scene, 0.5).attached.at(0).attached_scene, nullptr);
    EXPECT_EQ(measure_peers(scene, {}, {1.0}).at(0).pairs, 0U);
}

TEST(PeerDistances, AreTheChordsThatATurnGives) {
    Character tube = make_tube(3);
    add_turn(tube, 1, kZ, 60, "bend");
    add_turn(tube, 1, kZ, -30, "away");
    Scene scene = scene_of(std::move(tube));
    scene.lineup.peers = {{.clip = "away"}};
    const PeerDistances distances = measure_peers(scene, {}, {1.0}).at(0);
    // Of three joints only the top one moves, half a metre from its pivot.
    EXPECT_EQ(distances.pairs, 3U);
    EXPECT_NEAR(distances.largest.values().back(), 500 * std::sqrt(2), 0.1);
    EXPECT_NEAR(distances.mean.values().back(), 500 * std::sqrt(2) / 3, 0.1);
    EXPECT_EQ(distances.farthest.back(), 2U);
}

}  // namespace
}  // namespace sinew::test
