#include "tests/support/collada_text.h"
#include "tests/support/expect.h"
#include "tests/support/rigs.h"

namespace sinew::test {
namespace {

Scene collada_scene(const std::string& target, const ColladaKeys& keys) {
    return scene_of(import_bytes(collada_with(collada_animation("a", target, keys)), "a.dae"));
}

float arm_height(const ColladaKeys& keys, double time) {
    return joint_position(collada_scene("arm/move.Y", keys), "arm", time).y;
}

TEST(Collada, BezierKeysFollowTheirControlPoints) {
    // Halfway along, a Bézier curve is at (P0 + 3 P1 + 3 P2 + P3) / 8, in time as in value.
    EXPECT_NEAR(arm_height({"0 2", "0 1", "BEZIER BEZIER", "0 0 1.8 3", "1 0 2 1"}, 10.4 / 8), 10.0 / 8,
                1e-4);
    // Without times, the control points are at the thirds.
    EXPECT_NEAR(arm_height({"0 2", "0 1", "BEZIER BEZIER", "0 3", "0 1"}, 1), 10.0 / 8, 1e-4);
}

TEST(Collada, HermiteKeysFollowTheirTangents) {
    // Halfway along, it is at (P0 + P1) / 2 + (T0 - T1) / 8.
    EXPECT_NEAR(arm_height({"0 2", "0 1", "HERMITE HERMITE", "2 0 2 -1", "2 3 2 0"}, 1), 1.0, 1e-4);
}

TEST(Collada, EachKeyHasItsOwnInterpolation) {
    const ColladaKeys keys{"0 1 2", "0 1 3", "STEP LINEAR LINEAR"};
    EXPECT_NEAR(arm_height(keys, 0.99), 0, 1e-5);
    EXPECT_NEAR(arm_height(keys, 1), 1, 1e-5);
    EXPECT_NEAR(arm_height(keys, 1.5), 2, 1e-5);
}

TEST(Collada, AnAngleTurnsAllTheWayAndKeepsTheArtistsKeys) {
    const Scene scene = collada_scene("arm/spin.ANGLE", {"1 1.04", "0 720"});
    EXPECT_TRUE(is_near(joint_position(scene, "hand", 0.005), -kZ, 1e-3F));
    EXPECT_EQ(scene.current_clip()->key_marks[0].size(), 2U);
    EXPECT_EQ(scene.current_clip()->fps, 25);
}

TEST(Collada, AChannelDrivesAVectorOrOneNumberOfAMatrix) {
    EXPECT_TRUE(
        is_near(joint_position(collada_scene("arm/size", {"0 1", "1 1 1 3 1 1"}), "hand", 0.5), 2.0F * kX));
    EXPECT_TRUE(is_near(joint_position(collada_scene("arm/m(3)(2)", {"0 1", "0 4"}), "arm", 0.5), 2.0F * kZ));
}

TEST(Collada, ShapesAndVisibilityAreAnimated) {
    EXPECT_TRUE(is_near(skinned(collada_scene("weights(0)", {"0 1", "0 1"}), 0.25).positions[0], 0.25F * kY));
    const Scene scene = collada_scene("skin/visibility", {"0 1", "1 0", "STEP STEP"});
    EXPECT_TRUE(frame_at_time(scene, 0.9).meshes[0].is_visible);
    EXPECT_FALSE(frame_at_time(scene, 1.0).meshes[0].is_visible);
}

TEST(Collada, AShapeHasItsSavedWeightAndMayBeRelativeOrNamedOnlyByItsGeometry) {
    const auto corner = [](std::string_view from, std::string_view to, std::size_t vertex) {
        std::string text = collada_with("");
        text.replace(text.find(">0</float_array>"), 2, ">0.5").replace(text.find(from), from.size(), to);
        return skinned(scene_of(import_bytes(text, "a.dae"))).positions.at(vertex);
    };
    EXPECT_TRUE(is_near(corner("", "", 0), 0.5F * kY));
    EXPECT_TRUE(is_near(corner("", "", 1), kX));
    EXPECT_TRUE(is_near(corner("NORMALIZED", "RELATIVE", 1), 1.5F * kX));
    EXPECT_TRUE(is_near(corner(R"(instance_controller url="#morph")", R"(instance_geometry url="#flat")", 0),
                        0.5F * kY));
}

TEST(Collada, NodesThatInstanceOneMorphEachGetItsShapeAndItsVertexNumbers) {
    std::string text = collada_with("");
    text.replace(text.find(">0</float_array>"), 2, ">0.5");
    text.replace(text.find("<p>0 1 2"), 8, "<p>2 0 1");
    text.insert(text.find("</visual_scene>"),
                R"(<node id="twin"><instance_controller url="#morph"/></node>)");
    const Scene scene = scene_of(import_bytes(text, "a.dae"));
    for (const std::size_t mesh : {0, 1}) {
        EXPECT_EQ(scene.character().meshes.at(mesh).authored_numbers, (std::vector<std::uint32_t>{2, 0, 1}));
        EXPECT_TRUE(is_near(skinned(scene, 0.0, mesh).positions.at(1), 0.5F * kY));
    }
}

TEST(Collada, AClipIsItsRangeOfTheTimeline) {
    const Scene scene = scene_of(import_bytes(
        collada_with(
            collada_animation("a", "arm/move.Y", {"0 10", "0 10"}),
            R"(<animation_clip name="Rise" start="2" end="5"><instance_animation url="#a"/></animation_clip>)"),
        "a.dae"));
    EXPECT_EQ(scene.current_clip()->name, "Rise");
    EXPECT_EQ(scene.current_clip()->duration, 3);
    EXPECT_TRUE(is_near(joint_position(scene, "arm", 1), 3.0F * kY));
}

TEST(Collada, AnimationsPlayTogetherUnlessTheyDriveTheSame) {
    Scene scene =
        scene_of(import_bytes(collada_with(collada_animation("a", "arm/move.Y", {"0 1", "0 1"}) +
                                           collada_animation("b", "arm/move.Z", {"1 2", "0 1"}) +
                                           collada_animation("Sink", "arm/move.Y", {"0 1", "0 -1"})),
                              "a.dae"));
    ASSERT_EQ(scene.character().clips.size(), 2U);
    EXPECT_TRUE(is_near(joint_position(scene, "arm", 1.5), {0, 1, 0.5F}));
    scene.clip = 1;
    EXPECT_EQ(scene.current_clip()->name, "Sink");
    EXPECT_TRUE(is_near(joint_position(scene, "arm", 1), -kY));
}

TEST(Collada, WhatIsDroppedOrLeftOutIsReported) {
    using Rules = std::vector<std::string>;
    EXPECT_EQ(warning_rules(collada_scene("arm/move.Y", {"0 2 1 3", "0 1 2 x"}).character()),
              Rules{"bad-keys"});
    EXPECT_EQ(warning_rules(collada_scene("lamp/color.R", {"0 1", "0 1"}).character()), Rules{"not-shown"});
    EXPECT_TRUE(has(refusal_of(collada_with(collada_animation("a", "arm/move.Y", {"0 1", "0"})), "a.dae"),
                    "fewer values"));
}

}  // namespace
}  // namespace sinew::test
