// What differs with the machine that wrote a file: its decimal symbol, and which way is up.

#include <regex>

#include <fmt/core.h>

#include "engine/import/read_character.h"
#include "engine/scene/map_file.h"
#include "engine/scene/scene_file.h"
#include "tests/support/cards.h"
#include "tests/support/expect.h"
#include "tests/support/fbx6_text.h"
#include "tests/support/fbx_text.h"
#include "tests/support/humanoids.h"
#include "tests/support/samples.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

std::string replaced(const std::string& text, const char* pattern, const char* by) {
    return std::regex_replace(text, std::regex(pattern), by);
}

TEST(DecimalCommas, AreNamedAsTheCause) {
    for (const auto& [text, name] :
         {std::pair(replaced(sample_bvh(), "0\\.5", "0,5"), "a.bvh"),
          {replaced(sample_smd(), "0\\.", "0,"), "a.smd"},
          {replaced(sample_fbx(), "\"A\",0,1,0", "\"A\",0,1,5,0"), "a.fbx"},
          {replaced(sample_fbx(), "a: 1,1,0,", "a: 1,1,5,0,"), "a.fbx"},
          {replaced(sample_fbx6().text(), "\"A\\+\",0,1,0", "\"A+\",0,1,5,0"), "a.fbx"},
          {card_gltf(R"({"alphaCutoff": 0,5})"), "a.gltf"},
          {replaced(card_gltf("{}"), R"("mesh": 0)", R"("mesh": 0, "scale": [1,5, 1, 1])"), "a.gltf"}}) {
        EXPECT_TRUE(has(refusal_of(text, name), "decimal commas")) << text;
    }
    EXPECT_TRUE(
        has(parse_scene(R"({"files": ["a"], "time": 0,5})", "a.json").error().message(), "decimal commas"));
}

TEST(DecimalCommas, AreReadAndWarnedOfWhereTheyCanMeanNothingElse) {
    const Scene obj = scene_of(import_bytes("v 0,5 0 0\nv 1,0 0 0\nv 0 1,5 0\nf 1 2 3\n", "a.obj", {1.0}));
    EXPECT_TRUE(is_near(skinned(obj).positions[0], {0.5F, 0, 0}));
    EXPECT_TRUE(has(warnings_of(obj.character()), "decimal commas"));
    const Scene dae = scene_of(import_bytes(replaced(sample_collada(), ">2 0 0<", ">2,5 0,0 0,0<"), "a.dae"));
    EXPECT_TRUE(is_near(joint_position(dae, "Knee"), {1.25F, 1, 0}));
    EXPECT_TRUE(has(warnings_of(dae.character()), "decimal commas"));
}

TEST(OwnJsonFiles, AMemberThatIsGivenTwiceIsNamed) {
    const SceneDocument scene =
        parse_scene(R"({"files": ["a"], "face": {"blink": true, "blink": false}})", "a.json").or_throw();
    EXPECT_TRUE(has(scene.warnings.at(0).message, "'face.blink' is given twice"));
    const TempFolder folder;
    const Path map = folder.write("a.sinewmap", R"({"character": {"joints": {"head": "a", "head": "b"}}})");
    EXPECT_TRUE(has(read_map_file(map)->warnings.at(0).message, "'character.joints.head' is given twice"));
}

/// The humanoid as a BVH of one frame, in which its root is turned about X.
std::string standing_bvh(const Character& body, bool is_z_up, int root_degrees = 0) {
    const auto spelt = [&](const glm::vec3& v) {
        return is_z_up ? fmt::format("{} {} {}", v.x, -v.z, v.y) : fmt::format("{} {} {}", v.x, v.y, v.z);
    };
    const std::function<std::string(std::int32_t)> branch = [&](std::int32_t joint) {
        std::string text = fmt::format(
            "{} {}\n{{\nOFFSET {}\n{}", joint == 0 ? "ROOT" : "JOINT", body.skeleton.names[joint],
            spelt(body.skeleton.rest[joint].translation), joint == 0 ? "CHANNELS 1 Xrotation\n" : "");
        for (std::int32_t child = 0; child < std::ssize(body.skeleton); ++child) {
            text += body.skeleton.parents[child] == joint ? branch(child) : "";
        }
        return text + "}\n";
    };
    return fmt::format("HIERARCHY\n{0}MOTION\nFrames: 2\nFrame Time: 0.5\n{1}\n{1}\n", branch(0),
                       root_degrees);
}

TEST(UpAxis, AZUpBvhStandsAndSaysSo) {
    const Character body = make_humanoid();
    const glm::vec3 toes = joint_position(scene_of(body), "LeftToeBase");
    for (const bool is_z_up : {false, true}) {
        const Scene scene = scene_of(import_bytes(standing_bvh(body, is_z_up), "a.bvh", {1.0}));
        EXPECT_TRUE(is_near(joint_position(scene, "LeftToeBase"), toes));
        EXPECT_EQ(warning_rules(scene.character()), std::vector<std::string>(is_z_up ? 1 : 0, "guessed-up"));
    }
}

TEST(UpAxis, SomeoneWhoLiesDownIsLeftLyingAndTheUserHasTheLastWord) {
    const Character body = make_humanoid();
    EXPECT_EQ(warnings_of(import_bytes(standing_bvh(body, false, 90), "a.bvh", {1.0})), "");
    const std::string bytes = standing_bvh(body, true);
    const Scene told = scene_of(
        read_character({.path = "a.bvh", .bytes = bytes, .choices = {.up = UpAxis::Y}}, {1.0}).or_throw());
    EXPECT_TRUE(is_near(joint_position(told, "Hips"), {0, 0, 0.98F}));
    EXPECT_EQ(warnings_of(told.character()), "");
}

}  // namespace
}  // namespace sinew::test
