#include "tests/support/cards.h"
#include "tests/support/expect.h"
#include "tests/support/fbx6_text.h"
#include "tests/support/fbx_text.h"
#include "tests/support/rigs.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

/// Where a node is on X at a time, if that axis has these keys.
float slid(std::string_view keys, double time) {
    Fbx6Text fbx;
    fbx.model("node", "Limb");
    fbx.animate("node", transform_channel6("T", "X", keys));
    return joint_position(scene_of(import_bytes(fbx.text(0, 3))), "node", time).x;
}

TEST(Fbx6, TextAndBinaryHaveTheirSkinShapeAndTake) {
    const std::string text = sample_fbx6().text();
    for (const std::string& bytes : {text, to_binary_fbx(text, 6100), to_binary_fbx(text, 6000),
                                     to_binary_fbx(text, 6100, BinaryForm::BigEndian)}) {
        const Scene scene = scene_of(import_bytes(bytes));
        EXPECT_EQ(warnings_of(scene.character()), "");
        EXPECT_EQ(scene.character().clips.at(0).name, "Turn");
        EXPECT_DOUBLE_EQ(scene.character().clips.at(0).fps, 24);
        EXPECT_TRUE(is_near(joint_position(scene, "Knee", 1), {0, 1, -1}));
        EXPECT_TRUE(is_near(skinned(scene, 0).positions[0], {1, 1, 0}));
        // The shape takes the corner to (1, 1, 1), and a quarter turn about Y takes that on.
        EXPECT_TRUE(is_near(skinned(scene, 1).positions[0], {1, 1, -1}));
    }
}

TEST(Fbx6, KeysKeepTheirInterpolation) {
    EXPECT_FLOAT_EQ(slid("@0,1,L,@2,5,L", 0.5), 2);
    EXPECT_FLOAT_EQ(slid("@0,1,C,s,@2,5,C,s", 1.99), 1);
    EXPECT_FLOAT_EQ(slid("@0,1,C,n,@2,5,C,s", 0.01), 5);
    EXPECT_NEAR(slid("@0,0,U,s,0,12,n,@2,8,L", 0.7), 0.7 * 0.7 * 0.7, 2e-4);
    EXPECT_NEAR(slid("@0,0,U,b,0,12,n,@2,8,L", 0.7), 0.7 * 0.7 * 0.7, 2e-4);
    // With handles at 80 % and 10 % of the time and no slope, the Bézier is at x = 0.7625, y = 0.5 half-way.
    EXPECT_NEAR(slid("@0,0,U,s,0,0,a,0.8,0.1,@1,1,L", 0.7625), 0.5, 3e-4);
    // Catmull-Rom reproduces a parabola.
    EXPECT_NEAR(slid("@0,0,U,t,0,0,0,@1,1,U,t,0,0,0,@2,4,U,t,0,0,0,@3,9,L", 1.3), 1.69, 2e-4);
    EXPECT_NEAR(slid("@0,0,U,a,n,@1,1,U,a,n,@2,1,U,a,n,@3,0,L", 1.5), 1, 1e-5);
}

TEST(Fbx6, PivotsAndPreRotationApply) {
    Fbx6Text fbx;
    fbx.model("door", "Null", "Scene",
              property6("RotationPivot", "1,0,0") + property6("PreRotation", "0,0,90") +
                  property6("RotationActive", "1"));
    fbx.animate("door", transform_channel6("R", "Z", "@0,0,L,@1,90,L"));
    const Scene scene = scene_of(import_bytes(fbx.text()));
    EXPECT_TRUE(is_near(joint_position(scene, "door", 0), {1, -1, 0}));
    EXPECT_TRUE(is_near(joint_position(scene, "door", 1), {2, 0, 0}));
}

TEST(Fbx6, PolygonsOfOneMaterialKeepTheirOwnTextures) {
    const TempFolder folder;
    folder.write("blue.png", png_of({kBlue}));
    const Character character = import_bytes(textured_fbx6().text(), folder.path() / "Card.fbx");
    const Mesh& mesh = character.meshes.at(0);
    ASSERT_EQ(mesh.sections.size(), 2U);
    for (const MeshSection& section : mesh.sections) {
        const Material& material = character.materials[section.material];
        const bool is_first = mesh.positions[mesh.indices[section.first_index]] == glm::vec3(0.0F);
        const Image& image = character.images.at(material.map(MapRole::BaseColor).image);
        EXPECT_EQ(image.bytes, png_of({is_first ? kRed : kBlue}));
        EXPECT_TRUE(is_near(material.emissive, kY));
    }
    for (std::size_t vertex = 0; vertex < mesh.positions.size(); ++vertex) {
        EXPECT_EQ(mesh.uvs.at(vertex), glm::vec2(mesh.positions[vertex]));
    }
}

TEST(Fbx6, WhatATakeHoldsAndIsNotShownIsNamed) {
    Fbx6Text fbx = sample_fbx6();
    fbx.animate("Knee", transform_channel6("T", "X", "@0,1,L,@1,2,Z") + "Filter: 1\n");
    fbx.animate("Ghost", channel6("Visibility", "@0,1,L"));
    const std::string warnings = warnings_of(import_bytes(fbx.text()));
    EXPECT_TRUE(has(warnings, "keys of an unknown kind"));
    EXPECT_TRUE(has(warnings, "the record Filter"));
    EXPECT_TRUE(has(warnings, "an object that the file does not hold"));
}

TEST(Fbx6, AFileCutWithinItsSummaryIsWarnedOf) {
    const std::string bytes =
        to_binary_fbx(sample_fbx6().text(), 6100) + to_binary_fbx(Fbx6Text().text(), 6100);
    EXPECT_EQ(warnings_of(import_bytes(bytes)), "");
    EXPECT_TRUE(has(warnings_of(import_bytes(bytes.substr(0, bytes.size() - 1))), "cut short"));
}

TEST(Fbx6, Version5IsRefusedByName) {
    for (const std::string& bytes :
         {std::string("; FBX 5.0.0 project file\nA: 1\n"), to_binary_fbx(sample_fbx6().text(), 5000)}) {
        EXPECT_TRUE(has(refusal_of(bytes), "this is FBX 5.0"));
    }
}

}  // namespace
}  // namespace sinew::test
