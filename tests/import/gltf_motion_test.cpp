#include <numeric>
#include <regex>

#include "engine/asset/character_file.h"
#include "engine/face/mouth_map.h"
#include "engine/scene/assemble.h"
#include "tests/support/cards.h"
#include "tests/support/expect.h"
#include "tests/support/gltf_text.h"
#include "tests/support/humanoids.h"
#include "tests/support/samples.h"

namespace sinew::test {
namespace {

glm::vec3 corner_at(const std::string& channels, double time) {
    const Scene scene = scene_of(import_bytes(face_gltf(channels), "a.gltf"));
    EXPECT_EQ(warnings_of(scene.character()), "");
    return skinned(scene, time).positions[0];
}

bool is_shown(const Scene& scene, double time) {
    return frame_at_time(scene, time).local_pose.properties()[scene.character().meshes[0].visibility] >= 0.5F;
}

TEST(GltfPointers, MoveTransformsAndWeights) {
    EXPECT_TRUE(is_near(corner_at(pointer_channel(1, "/nodes/0/translation"), 0.5), {0.25F, 0, 0}));
    EXPECT_TRUE(is_near(corner_at(pointer_channel(2, "/nodes/1/weights"), 0.5), {0.25F, 0.75F, 0}));
    EXPECT_TRUE(is_near(corner_at(pointer_channel(2, "/meshes/0/weights"), 0.5), {0.25F, 0.75F, 0}));
    EXPECT_TRUE(is_near(corner_at(pointer_channel(0, "/nodes/1/weights/1"), 0.5), {0, 0.25F, 0}));
}

TEST(GltfPointers, OneThatIsNotShownIsNamed) {
    EXPECT_TRUE(
        has(warnings_of(import_bytes(face_gltf(pointer_channel(0, "/materials/0/alphaCutoff")), "a.gltf")),
            "'alphaCutoff' in materials"));
}

TEST(GltfVisibility, ANodeHidesAllBelowIt) {
    const std::string hidden = R"("extensions": {"KHR_node_visibility": {"visible": false}},)";
    const std::string keys = pointer_channel(3, "/nodes/0/extensions/KHR_node_visibility/visible");
    EXPECT_FALSE(is_shown(scene_of(import_bytes(face_gltf("", hidden), "a.gltf")), 0));
    const Scene scene = scene_of(
        import_bytes(face_gltf(keys + "," + pointer_channel(1, "/nodes/0/scale"), hidden), "a.gltf"));
    EXPECT_TRUE(is_shown(scene, 0.99));
    EXPECT_FALSE(is_shown(scene, 1.01));
    const std::string own_keys = pointer_channel(3, "/nodes/1/extensions/KHR_node_visibility/visible");
    EXPECT_FALSE(is_shown(scene_of(import_bytes(face_gltf(own_keys, hidden), "a.gltf")), 0));
}

TEST(Gltf, AnIntegerMayHaveAPoint) {
    const std::string text = sample_gltf();
    const std::string pointed = std::regex_replace(text, std::regex(R"(([ \[])(\d+)([,}\]]))"), "$1$2.0$3");
    ASSERT_TRUE(has(pointed, R"("buffer": 0.0)"));
    EXPECT_TRUE(encode_character(import_bytes(pointed, "a.gltf")) ==
                encode_character(import_bytes(text, "a.gltf")));
}

TEST(Gltf, TheFrameRateIsThatOfABakeWhateverKeysLieBetween) {
    GltfText gltf;
    gltf.accessor("SCALAR", {0, 1 / 24.0F, 1.3F / 24, 2 / 24.0F, 3 / 24.0F, 3.5F / 24, 4 / 24.0F});
    std::vector<float> places(21);
    std::iota(places.begin(), places.end(), 0.0F);
    gltf.accessor("VEC3", places);
    const std::string text = gltf.text(
        R"("scenes": [{"nodes": [0]}], "nodes": [{}], "animations": [{"samplers": [{"input": 0, "output": 1}],
"channels": [{"sampler": 0, "target": {"node": 0, "path": "translation"}}]}])");
    EXPECT_EQ(import_bytes(text, "a.gltf").clips.at(0).fps, 24);
}

TEST(Vrm, BothVersionsGiveTheirMapAndPresets) {
    for (const char* members : {kVrm0Members, kVrm1Members}) {
        Scene scene = scene_of(
            import_bytes(face_gltf(pointer_channel(1, "/nodes/0/translation"), "", members), "a.vrm"));
        const Character& avatar = scene.character();
        EXPECT_EQ(warnings_of(avatar), "");
        EXPECT_EQ(avatar.avatar.bones.at(0).part + avatar.skeleton.names[avatar.avatar.bones[0].joint],
                  "headGroup");
        EXPECT_EQ(make_mouth_map(avatar, {}).poses[static_cast<std::size_t>(Viseme::AA)].shapes.at("open"),
                  0.5F);
        scene.face.presets = {{"aa", 0.5F}, {"happy", 0.4F}};
        EXPECT_TRUE(is_near(skinned(scene).positions[0], {0, 0.25F, 0}));
        scene.face.presets = {{"happy", 0.6F}};
        EXPECT_TRUE(is_near(skinned(scene).positions[0], kX));
    }
}

TEST(Vrm, AnAnimationDrivesPresetsByTheirNames) {
    const Scene scene = with_clips_of(
        import_bytes(face_gltf("", "", kVrm0Members), "a.vrm"),
        import_bytes(face_gltf(R"({"sampler": 1, "target": {"node": 0, "path": "translation"}})", "",
                               kVrmAnimationMembers),
                     "b.vrma"));
    EXPECT_TRUE(is_near(skinned(scene, 1).positions[0], {0, 0.25F, 0}));
}

}  // namespace
}  // namespace sinew::test
