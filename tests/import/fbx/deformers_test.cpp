#include <glm/ext/matrix_transform.hpp>

#include "tests/support/expect.h"
#include "tests/support/fbx_text.h"
#include "tests/support/rigs.h"

namespace sinew::test {
namespace {

using Rules = std::vector<std::string>;

/// A triangle whose points lie half on a still bone and half on one turned a quarter about Y.
Scene half_turned(std::string_view skin_body) {
    FbxText fbx;
    const int skin = fbx.skin(fbx.mesh("mesh", {kZ, kZ + kY, kZ + 2.0F * kY}), skin_body);
    fbx.cluster(skin, fbx.bone("still"), {0.5, 0.5, 0.5});
    fbx.cluster(skin, fbx.bone("turned", 0, property("Lcl Rotation", {0, 90, 0})), {0.5, 0.5, 0.5});
    return scene_of(import_bytes(fbx.text()));
}

TEST(FbxSkins, AuthoredFollowsTheSkinsOwnFlag) {
    const float chord = std::sqrt(0.5F);
    EXPECT_NEAR(radius_of(skinned(half_turned("")).positions[0]), chord, 1e-5F);
    Scene dual = half_turned("SkinningType: \"DualQuaternion\"\n");
    EXPECT_NEAR(radius_of(skinned(dual).positions[0]), 1.0F, 1e-5F);
    dual.skinning.method = SkinningMethod::Linear;
    EXPECT_NEAR(radius_of(skinned(dual).positions[0]), chord, 1e-5F);
}

TEST(FbxSkins, ABlendedSkinMixesTheTwoForEachVertex) {
    const SkinnedVertices vertices = skinned(half_turned(
        "SkinningType: \"Blend\"\n" + fbx_array("Indexes", {1, 2}) + fbx_array("BlendWeights", {0.25, 1})));
    EXPECT_NEAR(radius_of(vertices.positions[0]), std::sqrt(0.5F), 1e-5F);
    EXPECT_NEAR(radius_of(vertices.positions[1]), 0.75F * std::sqrt(0.5F) + 0.25F, 1e-5F);
    EXPECT_NEAR(radius_of(vertices.positions[2]), 1.0F, 1e-5F);
}

TEST(FbxSkins, EachMeshKeepsItsOwnBindPose) {
    FbxText fbx;
    const int bone = fbx.bone("bone", 0, property("Lcl Translation", {0, 5, 0}));
    for (const float bound_at : {1.0F, 2.0F}) {
        fbx.cluster(fbx.skin(fbx.mesh("mesh" + std::to_string(bound_at), {kX, kY, kZ})), bone, {1, 1, 1},
                    glm::translate(glm::mat4(1.0F), kY * bound_at));
    }
    const Scene scene = scene_of(import_bytes(fbx.text()));
    EXPECT_TRUE(is_near(skinned(scene, 0, 0).positions[0], {1, 4, 0}));
    EXPECT_TRUE(is_near(skinned(scene, 0, 1).positions[0], {1, 3, 0}));
}

TEST(FbxSkins, CoincidentVerticesOnDifferentBonesStayApart) {
    FbxText fbx;
    const int skin = fbx.skin(fbx.mesh("mesh", {kX, kY, kZ, kX, kY, kZ}));
    fbx.cluster(skin, fbx.bone("a"), {1, 1, 1});
    fbx.cluster(skin, fbx.bone("b", 0, property("Lcl Translation", {0, 5, 0})), {0, 0, 0, 1, 1, 1});
    EXPECT_TRUE(is_near(skinned(scene_of(import_bytes(fbx.text()))).positions.at(3), {1, 5, 0}));
}

TEST(FbxSkins, BadWeightsAreRepairedAndReported) {
    FbxText fbx;
    fbx.cluster(fbx.skin(fbx.mesh("mesh", {kX, kY, kZ})),
                fbx.bone("bone", 0, property("Lcl Translation", {0, 5, 0})), {2, 0.5});
    const Scene scene = scene_of(import_bytes(fbx.text()));
    const SkinnedVertices vertices = skinned(scene);
    EXPECT_TRUE(is_near(vertices.positions[0], {1, 5, 0}));
    EXPECT_TRUE(is_near(vertices.positions[1], {0, 6, 0}));
    EXPECT_TRUE(is_near(vertices.positions[2], kZ));
    EXPECT_EQ(warning_rules(scene.character()), (Rules{"unnormalized-weights", "unweighted-vertices"}));
}

TEST(FbxShapes, StartAtTheirSavedWeightAndPassThroughInBetweens) {
    FbxText fbx;
    const int channel = fbx.shape(fbx.mesh("mesh", {{0, 0, 0}, kX, kY}), "Smile", {{50, kZ}, {100, -kX}}, 25);
    fbx.take("take", 0, 1);
    fbx.curve(channel, "DeformPercent", "", {{0, 0}, {1, 100}});
    Scene scene = scene_of(import_bytes(fbx.text()));
    EXPECT_TRUE(is_near(skinned(scene, 0.5).positions[0], kZ));
    EXPECT_TRUE(is_near(skinned(scene, 0.75).positions[0], {-0.5F, 0, 0.5F}));
    scene.clip.reset();
    EXPECT_TRUE(is_near(skinned(scene).positions[0], 0.5F * kZ));
}

TEST(FbxShapes, ApplyBeforeTheSkinAndTurnTheNormals) {
    FbxText fbx;
    const int mesh = fbx.mesh("mesh", {{0, 0, 0}, kX, kY});
    fbx.shape(mesh, "Lift", {{100, kZ}}, 100);
    fbx.cluster(fbx.skin(mesh), fbx.bone("bone", 0, property("Lcl Rotation", {0, 90, 0})), {1, 1, 1});
    const SkinnedVertices vertices = skinned(scene_of(import_bytes(fbx.text())));
    EXPECT_TRUE(is_near(vertices.positions[0], kX));
    EXPECT_TRUE(is_near(vertices.normals[1], turn(90, kY) * glm::normalize(glm::vec3(1, 1, 1))));
}

TEST(FbxShapes, BlendersVertexGroupMasksAShapeKey) {
    FbxText fbx;
    const int deformer = fbx.object("Deformer", "", "BlendShape");
    const int channel = fbx.object("Deformer", "Key", "BlendShapeChannel", "",
                                   "DeformPercent: 100\n" + fbx_array("FullWeights", {25, 100}));
    fbx.connect(deformer, fbx.mesh("mesh", {{0, 0, 0}, kX, kY}) + 1);
    fbx.connect(channel, deformer);
    fbx.connect(fbx.object("Geometry", "Key", "Shape", "",
                           fbx_array("Indexes", {0, 1}) + fbx_array("Vertices", {0, 0, 4, 0, 0, 4})),
                channel);
    const SkinnedVertices vertices = skinned(scene_of(import_bytes(fbx.text())));
    EXPECT_TRUE(is_near(vertices.positions[0], kZ));
    EXPECT_TRUE(is_near(vertices.positions[1], {1, 0, 4}));
}

TEST(FbxVisibility, IsSavedAnimatedAndInherited) {
    FbxText fbx;
    fbx.mesh("hidden", {kX, kY, kZ}, 0, property("Visibility", {0}));
    const int group = fbx.object("Model", "group", "Null");
    fbx.connect(group, 0);
    fbx.mesh("blinking", {kX, kY, kZ}, group);
    fbx.take("take", 0, 1);
    fbx.curve(group, "Visibility", "", {{0, 1, key::kStep}, {0.5, 0, key::kStep}});
    const Scene scene = scene_of(import_bytes(fbx.text()));
    EXPECT_FALSE(frame_at_time(scene, 0.4).meshes[0].is_visible);
    EXPECT_TRUE(frame_at_time(scene, 0.4).meshes[1].is_visible);
    EXPECT_FALSE(frame_at_time(scene, 0.6).meshes[1].is_visible);
}

}  // namespace
}  // namespace sinew::test
