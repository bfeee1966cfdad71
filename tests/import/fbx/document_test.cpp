#include "engine/asset/character_file.h"
#include "tests/support/expect.h"
#include "tests/support/fbx_text.h"
#include "tests/support/rigs.h"
#include "tests/support/samples.h"

namespace sinew::test {
namespace {

using Rules = std::vector<std::string>;

TEST(FbxDocument, BothBinaryLayoutsGiveWhatTheTextGives) {
    const std::string expected = encode_character(import_bytes(sample_fbx()));
    EXPECT_TRUE(encode_character(import_bytes(to_binary_fbx(sample_fbx(), 7400))) == expected);
    EXPECT_TRUE(encode_character(import_bytes(to_binary_fbx(sample_fbx(), 7500))) == expected);
}

// Text that ends just before its Takes is what some exporters write, and lacks nothing.
TEST(FbxDocument, AFileCutShortAnywhereIsRefusedOrWarnedOfOrWhole) {
    const std::string whole = encode_character(import_bytes(sample_fbx(), "cut.fbx"));
    for (const std::string& bytes : {sample_fbx(), to_binary_fbx(sample_fbx())}) {
        for (std::size_t size = 0; size + 2 < bytes.size(); ++size) {
            const Result<Character> cut =
                read_character({"cut.fbx", std::string_view(bytes).substr(0, size)});
            ASSERT_TRUE(!cut || !cut->warnings.empty() || encode_character(*cut) == whole) << size;
        }
    }
}

TEST(FbxDocument, TheRarerSpellingsGiveWhatTheUsualOneGives) {
    const std::string text = sample_fbx();
    std::string commented = text;
    commented.replace(commented.find("a: 1,1,0,"), 9, "a: 1,1, ; the first } corner, 7\n0,");
    for (const std::string& bytes :
         {to_binary_fbx(text, 7400, BinaryForm::BigEndian), to_binary_fbx(text, 7500, BinaryForm::BigEndian),
          to_binary_fbx(text, 7400, BinaryForm::ZeroEnds), commented, text.substr(0, text.find("Takes:"))}) {
        EXPECT_TRUE(encode_character(import_bytes(bytes)) == encode_character(import_bytes(text)));
    }
}

TEST(FbxDocument, AShapeInsideItsGeometryIsRead) {
    FbxText fbx;
    const int mesh = fbx.object("Model", "Face", "Mesh");
    const int geometry = fbx.object("Geometry", "", "Mesh", property("Smile", {50}),
                                    fbx_array("Vertices", {0, 0, 0, 1, 0, 0, 0, 1, 0}) +
                                        fbx_array("PolygonVertexIndex", {0, 1, -3}) + "Shape: \"Smile\" {\n" +
                                        fbx_array("Indexes", {0}) + fbx_array("Vertices", {0, 0, 2}) + "}\n");
    fbx.connect(mesh, 0);
    fbx.connect(geometry, mesh);
    EXPECT_TRUE(is_near(skinned(scene_of(import_bytes(fbx.text()))).positions[0], {0, 0, 1}));
    fbx.take("take", 0, 1);
    fbx.curve(geometry, "Smile", "", {{0, 0}, {1, 100}});
    EXPECT_TRUE(is_near(skinned(scene_of(import_bytes(fbx.text())), 0.75).positions[0], {0, 0, 1.5F}));
}

TEST(FbxDocument, ABinaryFileThatWentThroughATextEditorIsCalledDamaged) {
    std::string bytes = to_binary_fbx(sample_fbx());
    std::ranges::replace(bytes, '\0', ' ');
    EXPECT_TRUE(has(refusal_of(bytes), "damaged"));
}

TEST(FbxDocument, DeepNestingAndHugeArraysAreRefused) {
    std::string deep = FbxText().text();
    for (int i = 0; i < 100'000; ++i) {
        deep += "A: {\n";
    }
    EXPECT_TRUE(has(refusal_of(deep), "limit"));
    std::string bomb = to_binary_fbx(sample_fbx());
    bomb.replace(bomb.find("Verticesd") + 9, 4, "\xFF\xFF\xFF\x7F");
    EXPECT_NE(refusal_of(bomb), "");
}

TEST(FbxDocument, SaysWhatIsNotShown) {
    FbxText fbx;
    fbx.bone("bone");
    fbx.connect(fbx.object("Model", "eye", "Camera"), 0);
    fbx.connect(fbx.object("Model", "sun", "Light"), 0);
    fbx.object("Audio", "line", "Clip");
    fbx.object("Constraint", "aim", "Aim");
    fbx.object("Geometry", "path", "NurbsCurve");
    const Character character = import_bytes(to_binary_fbx(fbx.text()));
    EXPECT_EQ(character.skeleton.size(), 1U);
    EXPECT_TRUE(
        has(character.warnings.at(0).message, "1 camera, 1 light, 1 audio clip, 1 constraint, 1 curve"));
}

TEST(FbxDocument, OdditiesAreRepairedAndReported) {
    FbxText fbx;
    const int first = fbx.object("Model", "a", "LimbNode");
    fbx.connect(first, fbx.bone("b", first));
    fbx.bone("twin", 0, property("Lcl Scaling", {0, 1, 1}));
    fbx.bone("twin", 0, "P: \"Lcl Translation\", \"\", \"\", \"A\",-1.#IND,0,0\n");
    fbx.take("instant", 0, 0);
    const Scene scene = scene_of(import_bytes(fbx.text()));
    EXPECT_EQ(warning_rules(scene.character()),
              (Rules{"cycle", "not-a-number", "duplicate-names", "zero-scale", "zero-length-clip"}));
    for (const glm::mat4& matrix : frame_at_time(scene, 0).model_pose.model_from_joint) {
        EXPECT_TRUE(is_near(matrix[3], {0, 0, 0}));
    }
}

TEST(FbxDocument, ANameThatABoneAndAMeshShareMeansTheBone) {
    FbxText fbx;
    fbx.mesh("Foot", {kX, kY, kZ}, fbx.bone("Foot"));
    const Character character = import_bytes(fbx.text());
    EXPECT_EQ(character.skeleton.names, (std::vector<std::string>{"Foot", "Foot (object)"}));
    EXPECT_EQ(character.meshes[0].name, "Foot");
    EXPECT_EQ(warning_rules(character), Rules{"duplicate-names"});
}

TEST(FbxDocument, AChainOfFiveThousandJointsOpens) {
    FbxText fbx;
    for (int i = 0, parent = 0; i < 5000; ++i) {
        parent = fbx.bone(std::to_string(i), parent, property("Lcl Translation", {0, 0.25, 0}));
    }
    EXPECT_TRUE(is_near(joint_position(scene_of(import_bytes(fbx.text())), "4999"), {0, 1250, 0}));
}

}  // namespace
}  // namespace sinew::test
