#include "tests/support/expect.h"
#include "tests/support/fbx_text.h"
#include "tests/support/rigs.h"

namespace sinew::test {
namespace {

/// Where a point of a node with these properties ends up.
glm::vec3 moved(const glm::vec3& point, const std::string& properties) {
    FbxText fbx;
    fbx.bone("node", 0, property("RotationActive", {1}) + properties);
    return transform_point(joint_matrix(scene_of(import_bytes(fbx.text())), "node"), point);
}

TEST(FbxTransforms, ANodeTurnsAboutItsRotationPivotAndThenTakesItsOffset) {
    const std::string turned = property("Lcl Rotation", {0, 0, 90}) + property("RotationPivot", {1, 0, 0});
    EXPECT_TRUE(is_near(moved({2, 0, 0}, turned), {1, 1, 0}));
    EXPECT_TRUE(is_near(moved({2, 0, 0}, turned + property("RotationOffset", {0, 0, 5})), {1, 1, 5}));
}

TEST(FbxTransforms, ANodeScalesAboutItsScalingPivot) {
    const std::string scaled = property("Lcl Scaling", {3, 3, 3}) + property("ScalingPivot", {1, 0, 0}) +
                               property("ScalingOffset", {0, 1, 0});
    EXPECT_TRUE(is_near(moved({2, 0, 0}, scaled), {4, 1, 0}));
}

TEST(FbxTransforms, PreRotationComesAfterTheRotationAndPostRotationIsUndoneBeforeIt) {
    const std::string about_x = property("Lcl Rotation", {90, 0, 0});
    EXPECT_TRUE(is_near(moved(kY, about_x + property("PreRotation", {0, 90, 0})), kX));
    EXPECT_TRUE(is_near(moved(kX, about_x + property("PostRotation", {0, 0, 90})), -kZ));
}

TEST(FbxTransforms, RotationOrderIsHonoured) {
    EXPECT_TRUE(is_near(moved(kY, property("Lcl Rotation", {90, 90, 0})), kX));
    EXPECT_TRUE(is_near(moved(kY, property("Lcl Rotation", {90, 90, 0}) + property("RotationOrder", {5})),
                        kZ));  // ZYX
}

TEST(FbxTransforms, AnAnimatedPivotNodeSwingsOnItsArcWithNoHelperJoints) {
    FbxText fbx;
    const int door =
        fbx.bone("door", 0, property("RotationPivot", {1, 0, 0}) + property("PreRotation", {0, 0, 10}));
    fbx.take("open", 0, 1);
    fbx.curve(door, "Lcl Rotation", "Z", {{0, -10}, {1, 170}});
    const Scene scene = scene_of(import_bytes(fbx.text()));
    EXPECT_EQ(scene.character().skeleton.names, std::vector<std::string>{"door"});
    for (const float time : {0.13F, 0.5F, 0.91F}) {
        EXPECT_TRUE(is_near(joint_position(scene, "door", time), kX - turn(180 * time, kZ) * kX));
    }
}

TEST(FbxTransforms, AGeometricTransformMovesTheMeshButNotItsChildren) {
    FbxText fbx;
    fbx.bone("child",
             fbx.mesh("mesh", {kX, kY, kZ}, 0,
                      property("GeometricTranslation", {0, 5, 0}) + property("GeometricScaling", {2, 2, 2})));
    const Scene scene = scene_of(import_bytes(fbx.text()));
    EXPECT_TRUE(is_near(skinned(scene).positions[0], {2, 5, 0}));
    EXPECT_TRUE(is_near(joint_position(scene, "child"), {0, 0, 0}));
}

TEST(FbxTransforms, EachInheritTypeHasItsMeaning) {
    for (const auto& [type, tip] : {std::pair(0.0, glm::vec3(2, 2, 0)), {1.0, {2, 1, 0}}, {2.0, {2, 1, 0}}}) {
        FbxText fbx;
        const int parent = fbx.bone("parent", 0, property("Lcl Scaling", {2, 1, 3}));
        const int child = fbx.bone("child", parent,
                                   property("InheritType", {type}) + property("Lcl Translation", {1, 0, 0}) +
                                       property("Lcl Rotation", {0, 0, 90}));
        fbx.bone("tip", child, property("Lcl Translation", {1, 0, 1}));
        EXPECT_TRUE(is_near(joint_position(scene_of(import_bytes(fbx.text())), "tip"),
                            tip + kZ * (type == 2.0 ? 1.0F : 3.0F)))
            << type;
    }
}

TEST(FbxTransforms, MaxsInchesAndZUpBecomeMetresAndYUp) {
    FbxText fbx;
    fbx.settings = property("UnitScaleFactor", {2.54}) + property("UpAxis", {2}) +
                   property("FrontAxis", {1}) + property("FrontAxisSign", {-1});
    fbx.bone("head", 0, property("Lcl Translation", {10, -20, 100}));
    EXPECT_TRUE(is_near(joint_position(scene_of(import_bytes(fbx.text())), "head"), {0.254F, 2.54F, 0.508F}));
    EXPECT_TRUE(is_near(joint_position(scene_of(import_bytes(fbx.text(), "a.fbx", {.forced = 0.01})), "head"),
                        {0.1F, 1.0F, 0.2F}));
}

}  // namespace
}  // namespace sinew::test
