#include <algorithm>

#include "engine/core/encoding.h"
#include "engine/import/import.h"
#include "engine/math/point_tree.h"
#include "tests/support/expect.h"
#include "tests/support/gltf_text.h"
#include "tests/support/rigs.h"
#include "tests/support/samples.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

std::string replaced(std::string text, std::string_view from, std::string_view to) {
    for (std::size_t at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
        text = text.substr(0, at).append(to).append(text, at + from.size());
    }
    return text;
}

/// `width` bytes for each code point, the lowest first. One byte gives Latin-1.
std::string encoded(const std::string& text, int width) {
    std::string bytes = width == 2 ? "\xFF\xFE" : "";
    for (const char32_t code : to_code_points(text)) {
        bytes.append(1, static_cast<char>(code)).append(width - 1, '\0');
    }
    return bytes;
}

std::vector<std::string> as_people_save(const std::string& text) {
    return {text,
            "\xEF\xBB\xBF" + text,
            encoded(replaced(text, "\n", "\r\n"), 2),
            encoded(text, 1),
            replaced(text, "\n", "\r"),
            replaced(text, "\n", " \t\n\n"),
            text.substr(0, text.size() - 1)};
}

void expect_the_sample(const Scene& scene) {
    EXPECT_TRUE(is_near(joint_position(scene, "Hüfte"), kY));
    EXPECT_TRUE(is_near(joint_position(scene, "Knee", 0.5), kY + turn(45, kY) * kX));
    EXPECT_TRUE(is_near(joint_position(scene, "Knee", 1.0), {0, 1, -1}));
    EXPECT_NEAR(scene.current_clip()->duration, 1.0, 1e-6);
    if (!scene.character().meshes.empty()) {
        const std::vector<glm::vec3> points = skinned(scene, 1.0).positions;
        EXPECT_TRUE(std::ranges::any_of(points, [](const glm::vec3& point) {
            return bool(is_near(point, {0, 1, -1}));
        }));
    }
}

void expect_the_sample_however_saved(const std::string& text, const char* name, bool has_mesh = true) {
    int variant = 0;
    for (const std::string& bytes : as_people_save(text)) {
        SCOPED_TRACE(variant++);
        const Scene scene = scene_of(import_bytes(bytes, name, {.fallback = 1.0}));
        EXPECT_EQ(scene.character().meshes.size(), has_mesh ? 1U : 0U);
        expect_the_sample(scene);
    }
}

TEST(Formats, FbxText) {
    expect_the_sample_however_saved(sample_fbx(), "a.FBX");
}
TEST(Formats, Bvh) {
    expect_the_sample_however_saved(sample_bvh(), "a.BVH", false);
}
TEST(Formats, Smd) {
    expect_the_sample_however_saved(sample_smd(), "a.SMD");
}
TEST(Formats, Collada) {
    expect_the_sample_however_saved(sample_collada(), "a.DAE");
}
TEST(Formats, Gltf) {
    expect_the_sample_however_saved(sample_gltf(), "a.GLTF");
}

TEST(Formats, Md5MeshWithItsAnimation) {
    const std::vector<std::string> meshes = as_people_save(sample_md5_mesh());
    const std::vector<std::string> clips = as_people_save(sample_md5_anim());
    for (std::size_t i = 0; i < meshes.size(); ++i) {
        SCOPED_TRACE(i);
        const TempFolder folder;
        const std::vector files = {folder.write("a.MD5MESH", meshes[i]),
                                   folder.write("turn.md5anim", clips[i])};
        const Scene scene = scene_of(import_files(files, {.unit = 1.0}).or_throw());
        EXPECT_EQ(scene.character().meshes.size(), 1U);
        expect_the_sample(scene);
    }
}

TEST(Formats, SmdReferenceWithItsAnimation) {
    const std::string whole = sample_smd();
    const TempFolder folder;
    const std::vector files = {folder.write("ref.smd", whole.substr(0, whole.find("time 1\n")) +
                                                           whole.substr(whole.find("end\ntriangles"))),
                               folder.write("turn.smd", whole.substr(0, whole.find("triangles")))};
    const Scene scene = scene_of(import_files(files, {.unit = 1.0}).or_throw());
    EXPECT_EQ(scene.current_clip()->name, "turn");
    expect_the_sample(scene);
}

TEST(Bvh, ChannelsTurnAPointFromTheLastToTheFirst) {
    // Knee's Z 90, X 90 takes its end from Y to Z, and the hips' quarter turn takes that to X.
    EXPECT_TRUE(is_near(joint_position(scene_of(import_bytes(sample_bvh(), "a.bvh", {1.0})), "Knee_end", 1.0),
                        {1, 1, -1}));
}

TEST(Bvh, TakesSpacesInNamesTwoRootsAndAWrongFrameCount) {
    std::string text = replaced(sample_bvh(), "JOINT Knee\n  {", "JOINT\u00A0Left Knee{");
    text =
        replaced(replaced(text, "MOTION", "ROOT Prop\n{\nOFFSET 0 0 7\n}\nMOTION"), "Frames: 3", "Frames: 9");
    const Scene scene = scene_of(import_bytes(text, "a.bvh", {1.0}));
    EXPECT_TRUE(is_near(joint_position(scene, "Left Knee", 1.0), {0, 1, -1}));
    EXPECT_TRUE(is_near(joint_position(scene, "Prop"), {0, 0, 7}));
    EXPECT_EQ(warning_rules(scene.character()), std::vector<std::string>{"frame-count"});
}

TEST(Bvh, AGuessedUnitIsReportedAndABadLineIsNamed) {
    EXPECT_EQ(warning_rules(import_bytes(sample_bvh(), "a.bvh")), std::vector<std::string>{"guessed-unit"});
    EXPECT_TRUE(has(refusal_of(replaced(sample_bvh(), "OFFSET 1 0 0", "OFFSET 1 x 0"), "a.bvh"), "line 8"));
}

TEST(Gltf, StepAndSplineKeysKeepTheirShape) {
    EXPECT_TRUE(is_near(joint_position(scene_of(import_bytes(sample_gltf("STEP"), "a.gltf")), "Knee", 0.99),
                        {1, 1, 0}));
    // With flat tangents, a quarter of the time covers 5/32 of the way between the two quaternions.
    const glm::quat expected = glm::normalize(kNoRotation * (27.0F / 32) + turn(90, kY) * (5.0F / 32));
    EXPECT_TRUE(
        is_near(joint_position(scene_of(import_bytes(sample_gltf("CUBICSPLINE"), "a.gltf")), "Knee", 0.25),
                kY + expected * kX));
}

TEST(Gltf, KeepsMoreThanFourWeightsAndOneMeshUnderTwoSkins) {
    GltfText gltf;
    gltf.accessor("VEC3", {0, 0, 0, 1, 0, 0, 0, 0, 1});
    gltf.joints_accessor({0, 1, 2, 3, 0, 1, 2, 3, 0, 1, 2, 3});
    gltf.accessor("VEC4", std::vector(12, 0.225F));
    gltf.joints_accessor({4, 0, 0, 0, 4, 0, 0, 0, 4, 0, 0, 0});
    gltf.accessor("VEC4", {0.1F, 0, 0, 0, 0.1F, 0, 0, 0, 0.1F, 0, 0, 0});
    Scene scene = scene_of(import_bytes(gltf.text(R"("scenes": [{"nodes": [0, 1, 2, 3, 4, 5, 6, 7]}],
        "nodes": [{}, {}, {}, {}, {"translation": [0, 10, 0]}, {"translation": [0, 20, 0]},
                  {"mesh": 0, "skin": 0}, {"mesh": 0, "skin": 1, "translation": [9, 9, 9]}],
        "skins": [{"joints": [0, 1, 2, 3, 4]}, {"joints": [0, 1, 2, 3, 5]}],
        "meshes": [{"primitives": [{"attributes":
            {"POSITION": 0, "JOINTS_0": 1, "WEIGHTS_0": 2, "JOINTS_1": 3, "WEIGHTS_1": 4}}]}])"),
                                        "a.gltf"));
    EXPECT_TRUE(is_near(skinned(scene, 0, 0).positions[0], {0, 0, 0}));
    scene.skinning.influences = kAllInfluences;
    EXPECT_TRUE(is_near(skinned(scene, 0, 0).positions[0], {0, 1, 0}));
    EXPECT_TRUE(is_near(skinned(scene, 0, 1).positions[0], {0, 2, 0}));
}

TEST(Gltf, MeshoptAndQuantizedMeshesAreDecoded) {
    const Scene scene = scene_of(import_bytes(sample_compressed_gltf(), "a.gltf"));
    EXPECT_TRUE(is_near(skinned(scene).positions.at(0), {1, 1, 0}));
    EXPECT_TRUE(is_near(skinned(scene).positions.at(1), {0, 2, 0}));
    // In glTF, V runs down the image.
    EXPECT_TRUE(is_near({scene.character().meshes[0].uvs.at(1), 0}, {0, 0, 0}));
    EXPECT_TRUE(is_near({scene.character().meshes[0].uvs.at(0), 0}, {0.5F, 0.5F, 0}));
    EXPECT_TRUE(has(
        refusal_of(replaced(sample_compressed_gltf(), R"(12, "count": 3)", R"(12, "count": 99)"), "a.gltf"),
        "cannot be decoded"));
}

TEST(Gltf, ADracoMeshLiesWhereItsPlainTwinDoes) {
    const auto open = [](const char* name) {
        const Path file = Path("/usr/share/assimp/models/glTF2") / name;
        return scene_of(import_files({&file, 1}).or_throw());
    };
    const Scene packed = open("draco/2CylinderEngine.gltf");
    const Scene plain = open("2CylinderEngine-glTF-Binary/2CylinderEngine.glb");
    ASSERT_EQ(packed.character().meshes.size(), plain.character().meshes.size());
    for (std::size_t mesh = 0; mesh < plain.character().meshes.size(); mesh += 7) {
        const std::vector<glm::vec3> points = skinned(plain, 0, mesh).positions;
        const PointTree tree(points);
        float worst = 0;
        for (const glm::vec3& point : skinned(packed, 0, mesh).positions) {
            worst = std::max(worst, glm::distance(point, points[tree.nearest(point)]));
        }
        EXPECT_LT(worst, 0.5F);  // The engine is 740 long, and Draco keeps 11 bits.
    }
}

TEST(Gltf, RefusesCyclesVersion1AndUnknownCompression) {
    EXPECT_TRUE(
        has(refusal_of(replaced(sample_gltf(), R"("Knee",)", R"("Knee", "children": [0],)"), "a.gltf"),
            "own ancestor"));
    EXPECT_TRUE(has(refusal_of(replaced(sample_gltf(), "2.0", "1.0"), "a.gltf"), "glTF 1"));
    EXPECT_TRUE(has(refusal_of(replaced(sample_gltf(), R"("scene":)",
                                        R"("extensionsRequired": ["ACME_mesh_compression"], "scene":)"),
                               "a.gltf"),
                    "without mesh compression"));
}

}  // namespace
}  // namespace sinew::test
