#include "engine/retarget/map_body.h"
#include "engine/scene/map_file.h"
#include "engine/scene/scene_file.h"
#include "tests/support/expect.h"
#include "tests/support/humanoids.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

TEST(BodyMap, PlainNamesFillTheirSlots) {
    const Character body = make_humanoid({.spine_joints = 5, .neck_joints = 2, .has_twist_joints = true});
    for (const auto& [slot, joint] : {std::pair("hips", "Hips"),
                                      {"spine", "Spine"},
                                      {"chest", "Spine4"},
                                      {"neck", "Neck"},
                                      {"head", "Head"},
                                      {"left_shoulder", "LeftShoulder"},
                                      {"right_upper_arm", "RightArm"},
                                      {"left_forearm", "LeftForeArm"},
                                      {"left_hand", "LeftHand"},
                                      {"right_thumb_1", "RightThumb"},
                                      {"left_middle_3", "LeftMiddleNext1"},
                                      {"left_ring_1", ""},
                                      {"right_thigh", "RightUpLeg"},
                                      {"left_shin", "LeftLeg"},
                                      {"left_foot", "LeftFoot"},
                                      {"right_toes", "RightToeBase"}}) {
        EXPECT_EQ(joint_in(body, slot), joint) << slot;
    }
}

// Thighs of unequal length leave nothing to be found by shape.
TEST(BodyMap, EveryConventionOfNamesGivesTheSameMap) {
    const std::vector<Naming> conventions = {
        {{"m:Hips", "m:Spine", "m:Neck", "m:Head", "m:{}Shoulder", "m:{}Arm", "m:{}ForeArm", "m:{}Hand",
          "m:{}UpLeg", "m:{}Leg", "m:{}Foot", "m:{}ToeBase"}},
        {{"pelvis", "spine_0", "neck_01", "head", "clavicle_{}", "upperarm_{}", "lowerarm_{}", "hand_{}",
          "thigh_{}", "calf_{}", "foot_{}", "ball_{}"},
         {"l", "r"}},
        {{"Bip01 Pelvis", "Bip01 Spine", "Bip01 Neck", "Bip01 Head", "Bip01 {} Clavicle", "Bip01 {} UpperArm",
          "Bip01 {} Forearm", "Bip01 {} Hand", "Bip01 {} Thigh", "Bip01 {} Calf", "Bip01 {} Foot",
          "Bip01 {} Toe0"},
         {"L", "R"}},
        {{"C1_Hips", "C1_Spine", "C1_Neck", "C1_Head", "C1_{}Shoulder", "C1_{}Arm", "C1_{}ForeArm",
          "C1_{}Hand", "C1_{}UpLeg", "C1_{}Leg", "C1_{}Foot", "C1_{}ToeBase"}},
        {{"DEF-spine", "DEF-spine.00", "DEF-spine.004", "DEF-spine.006", "DEF-shoulder.{}",
          "DEF-upper_arm.{}", "DEF-forearm.{}", "DEF-hand.{}", "DEF-thigh.{}", "DEF-shin.{}", "DEF-foot.{}",
          "DEF-toe.{}"},
         {"L", "R"}},
        {{"J_Bip_C_Hips", "J_Bip_C_Spine", "J_Bip_C_Neck", "J_Bip_C_Head", "J_Bip_{}_Shoulder",
          "J_Bip_{}_UpperArm", "J_Bip_{}_LowerArm", "J_Bip_{}_Hand", "J_Bip_{}_UpperLeg", "J_Bip_{}_LowerLeg",
          "J_Bip_{}_Foot", "J_Bip_{}_ToeBase"},
         {"L", "R"}},
        {{"root", "lowerback", "lowerneck", "head", "{}_clavicle", "{}_humerus", "{}_radius", "{}_hand",
          "{}_femur", "{}_tibia", "{}_foot", "{}_toes"},
         {"l", "r"}}};
    const BodyMap expected = make_body_rig(make_humanoid()).map;
    for (const Naming& naming : conventions) {
        Character body = make_humanoid({naming});
        body.skeleton.rest[expected(BodyPart::Shin)].translation *= 1.5F;
        EXPECT_EQ(make_body_rig(body).map.joints, expected.joints) << naming.parts[0];
    }
}

TEST(BodyMap, StructureAloneGivesTheSameMapAsNames) {
    Dice dice(1);
    for (unsigned seed = 0; seed < 20; ++seed) {
        const Character body = make_humanoid({.thigh = dice.between(0.25F, 0.55F),
                                              .shin = dice.between(0.25F, 0.5F),
                                              .arm_droop = dice.between(0, 60),
                                              .heading = 90.0F * static_cast<float>(seed),
                                              .spine_joints = 2 + static_cast<int>(seed % 4),
                                              .has_twist_joints = seed % 2 == 0});
        const BodyMap named = make_body_rig(body).map;
        const BodyMap nameless = make_body_rig(renamed_and_rerolled(body, seed)).map;
        EXPECT_EQ(nameless.joints, named.joints) << seed;
    }
    const Character& demo = demo_character();
    EXPECT_EQ(make_body_rig(renamed_and_rerolled(demo, 1)).map.joints, make_body_rig(demo).map.joints);
}

TEST(BodyMap, ScaleCompensationDoesNotHideTheBody) {
    Character body = make_humanoid();
    for (std::size_t joint = 0; joint < body.skeleton.size(); ++joint) {
        body.skeleton.inheritance[joint] = ScaleInheritance::Compensated;
        body.skeleton.rest[joint].scale = glm::vec3(0.01F);
        body.skeleton.rest[joint].translation *= joint > 0 ? 100.0F : 1.0F;
    }
    EXPECT_EQ(joint_in(body, "left_hand"), "LeftHand");
    EXPECT_TRUE(is_near(bind_pose(body)[*find_joint(body.skeleton, "LeftFoot")][3], {0.09F, 0.08F, 0}));
}

TEST(BodyMap, FrontLegsAreNoArmsWhateverTheyAreCalled) {
    Character animal = make_humanoid({{{"Hips", "Spine", "Neck", "Head", "{}Shoulder", "{}Arm", "{}ForeArm",
                                        "{}Hand", "{}A", "{}B", "{}C", "{}D"}}});
    const auto set_turn = [&](const char* joint, const glm::quat& rotation) {
        animal.skeleton.rest[*find_joint(animal.skeleton, joint)].rotation = rotation;
    };
    set_turn("Spine", turn(90, kX));
    set_turn("LeftArm", turn(-90, kY));
    set_turn("RightArm", turn(90, kY));
    EXPECT_EQ(joint_in(animal, "left_thigh"), "LeftA");
    EXPECT_EQ(make_body_rig(animal).missing, (std::vector<std::string>{"left_upper_arm", "right_upper_arm",
                                                                       "left_forearm", "right_forearm"}));
}

TEST(BodyMap, WhatIsSaidByHandWinsAndAJointFillsOneSlot) {
    const RigMap by_hand{{{"chest", "Neck"}, {"left_toes", ""}}};
    EXPECT_EQ(joint_in(make_humanoid(), "chest", by_hand), "Neck");
    EXPECT_EQ(joint_in(make_humanoid(), "neck", by_hand), "");
    EXPECT_EQ(joint_in(make_humanoid(), "left_toes", by_hand), "");
    EXPECT_EQ(joint_in(make_humanoid(), "right_toes", by_hand), "RightToeBase");
}

const RigMap kCharacterMap{{{"hips", "j0"}, {"left_toes", ""}}, {{"left_upper_arm", {0, 0, -12.5F}}}};
const RigMap kSourceMap{{{"head", "Kopf"}}};

TEST(MapFile, Version1StillOpensWholeAndIsWrittenAlike) {
    const TempFolder folder;
    write_map_file(folder.path() / "a.sinewmap", {.character = kCharacterMap, .sources = {kSourceMap}})
        .or_throw();
    for (const Path& path :
         {Path(SINEW_SOURCE_DIR "/tests/data/version1.sinewmap"), folder.path() / "a.sinewmap"}) {
        const MapFile file = read_map_file(path).or_throw();
        EXPECT_TRUE(file.character == kCharacterMap);
        EXPECT_TRUE(file.sources == std::vector{kSourceMap});
        EXPECT_TRUE(file.warnings.empty());
    }
}

TEST(MapFile, ASceneOfVersion1HoldsTheSameMaps) {
    const SceneDocument read =
        read_scene_file(SINEW_SOURCE_DIR "/tests/data/version1_retargeting.scene.json").or_throw();
    EXPECT_TRUE(read.scene.retargeting ==
                (Retargeting{RetargetMode::Always, false, kCharacterMap, {kSourceMap}, {"turn"}}));
    EXPECT_TRUE(read.warnings.empty());
}

TEST(MapFile, FaultsAreNamed) {
    const TempFolder folder;
    const auto read = [&](const char* text) { return read_map_file(folder.write("a.sinewmap", text)); };
    EXPECT_TRUE(has(read(R"({"version": 2, "sources": []})").error().message(), "Update Sinew"));
    EXPECT_TRUE(has(read(R"({"files": []})").error().message(), "not a retargeting map"));
    EXPECT_TRUE(has(read("{").error().message(), "a.sinewmap"));
    const MapFile file = read(R"({"character": {"joints": {"tail": "a", "head": "b"}}})").or_throw();
    EXPECT_TRUE(file.character == (RigMap{{{"head", "b"}}}));
    EXPECT_TRUE(has(file.warnings.at(0).message, "character.joints.tail"));
}

}  // namespace
}  // namespace sinew::test
