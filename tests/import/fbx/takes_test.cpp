#include "tests/support/cards.h"
#include "tests/support/expect.h"
#include "tests/support/fbx_text.h"
#include "tests/support/rigs.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

/// At 30 frames a second, "node" is at X = the time in seconds from 10 s to 20 s.
std::string late_keys(double start, double stop) {
    FbxText fbx;
    fbx.settings += property("TimeMode", {6});
    const int node = fbx.bone("node");
    fbx.take("Idle", start, stop);
    fbx.curve(node, "Lcl Translation", "X", {{10, 10}, {20, 20}});
    return fbx.text();
}

Character with_meta(std::string_view clips) {
    const TempFolder folder;
    folder.write("Hero.fbx.meta",
                 std::string("fileFormatVersion: 2\nModelImporter:\n  animations:\n    clipAnimations:\n")
                     .append(clips));
    return import_bytes(late_keys(10, 20), folder.path() / "Hero.fbx");
}

TEST(FbxTakes, KeysOutsideTheTakeAreWarnedOfAndCanBeShown) {
    const std::string bytes = late_keys(0, 2);
    const Character cut = import_bytes(bytes);
    EXPECT_DOUBLE_EQ(cut.clips.at(0).duration, 2);
    EXPECT_TRUE(has(warnings_of(cut), "'Idle' spans frames 0 to 60 and has keys on 300 to 600"));

    const Scene whole =
        scene_of(read_character({.path = "a.fbx", .bytes = bytes, .choices = {TakeRange::Keys}}).or_throw());
    EXPECT_EQ(warnings_of(whole.character()), "");
    EXPECT_DOUBLE_EQ(whole.character().clips.at(0).duration, 10);
    EXPECT_NEAR(joint_position(whole, "node", 3).x, 13, 1e-4);
}

TEST(FbxTakes, AClipKeepsTheArtistsFrameNumbersAndBeginsAtTimeZero) {
    const Scene scene = scene_of(import_bytes(late_keys(10, 20)));
    EXPECT_EQ(warnings_of(scene.character()), "");
    EXPECT_EQ(frame_number(scene.character().clips.at(0), 0), 300);
    EXPECT_EQ(frame_number(scene.character().clips.at(0), 10), 600);
    EXPECT_NEAR(joint_position(scene, "node", 0).x, 10, 1e-4);
    EXPECT_EQ(import_bytes(late_keys(-1, 20)).clips.at(0).first_frame, -30);
}

TEST(FbxTakes, UnitysClipsAreListedAfterTheTakes) {
    Scene scene = scene_of(with_meta(
        "    - serializedVersion: 16\n      name: 'Wave: left'\n      takeName: Idle\n      firstFrame: 330\n"
        "      lastFrame: 390\n"
        "    - name: Idle\n      takeName: Idle\n      firstFrame: 300\n      lastFrame: 600\n"));
    ASSERT_EQ(scene.character().clips.size(), 2U);
    const Clip& wave = scene.character().clips[1];
    EXPECT_EQ(wave.name, "Wave: left");
    EXPECT_EQ(wave.first_frame, 330);
    EXPECT_NEAR(wave.duration, 2, 1e-9);
    scene.clip = 1;
    EXPECT_NEAR(joint_position(scene, "node", 1).x, 12, 1e-4);
}

TEST(FbxTakes, WhatIsNotAsUnityShowsItIsSaid) {
    const std::string warnings = warnings_of(
        with_meta("    - {name: a, takeName: Idle, firstFrame: 0, lastFrame: 9}\n"
                  "    - {name: b, takeName: Gone, firstFrame: 300, lastFrame: 309}\n"
                  "    - {name: c, takeName: Idle, firstFrame: 300, lastFrame: 309, mirror: 1}\n"));
    EXPECT_TRUE(has(warnings, "'a' lies outside its take's keys"));
    EXPECT_TRUE(has(warnings, "'b' names a take that this file lacks"));
    EXPECT_TRUE(has(warnings, "'c' is mirrored there"));
}

TEST(FbxTakes, ABrokenMetaFileCostsOnlyUnitysClips) {
    for (const auto& [clips, cause] :
         {std::pair("    - [\n", "not valid YAML"),
          {"    - name: a\n      firstFrame: 1,5\n      lastFrame: 9\n", "decimal commas"},
          {"    - name: a\n", "no usable firstFrame"}}) {
        const Character character = with_meta(clips);
        EXPECT_EQ(character.clips.size(), 1U);
        EXPECT_TRUE(has(warnings_of(character), cause));
        EXPECT_TRUE(has(warnings_of(character), "Hero.fbx.meta"));
    }
}

}  // namespace
}  // namespace sinew::test
