#include <set>

#include "engine/scene/skin_comparison.h"
#include "engine/skinning/partition.h"
#include "tests/support/expect.h"
#include "tests/support/rigs.h"

namespace sinew::test {
namespace {

constexpr std::size_t kMiddle = 5 * kTubeSides;  // The first vertex of the ring at half height.

Scene twisted(double degrees, SkinningMethod method, Character tube = make_tube()) {
    add_turn(tube, 1, kY, degrees);
    Scene scene = scene_of(std::move(tube));
    scene.skinning.method = method;
    return scene;
}

// A vertex of weight w lies on the chord of the twist, at |(1 - w) + w e^(i angle)| of its radius.
TEST(Skinning, ACylinderTwistedBy170DegreesShrinksAlongTheChordUnderLbs) {
    const SkinnedVertices vertices = skinned(twisted(170, SkinningMethod::Linear), 1.0);
    for (const glm::vec3& point : vertices.positions) {
        const float w = point.y;
        EXPECT_NEAR(radius_of(point),
                    kTubeRadius * std::sqrt(1 - 2 * w * (1 - w) * (1 - std::cos(glm::radians(170.0F)))),
                    1e-6F);
    }
    EXPECT_NEAR(radius_of(vertices.positions[kMiddle]), kTubeRadius * std::cos(glm::radians(85.0F)), 1e-6F);
}

TEST(Skinning, ACylinderTwistedBy170DegreesKeepsItsRadiusUnderDqs) {
    const SkinnedVertices vertices = skinned(twisted(170, SkinningMethod::DualQuaternion), 1.0);
    for (const glm::vec3& point : vertices.positions) {
        EXPECT_NEAR(radius_of(point), kTubeRadius, 1e-6F);
    }
    EXPECT_TRUE(is_near(vertices.positions[kMiddle], turn(85, kY) * glm::vec3(0, 0.5F, kTubeRadius), 1e-6F));
}

TEST(Skinning, DqsDoesNotFlipWhileABentLimbMakesAFullTurn) {
    Character tube = make_tube();
    tube.skeleton.rest[1].rotation = turn(70, kX);
    add_turn(tube, 0, kY, 360);
    Scene scene = scene_of(tube);
    scene.skinning.method = SkinningMethod::DualQuaternion;
    const glm::vec3 start = skinned(scene).positions[kMiddle];
    for (int degrees = 0; degrees <= 360; degrees += 5) {
        EXPECT_TRUE(is_near(skinned(scene, degrees / 360.0).positions[kMiddle],
                            turn(static_cast<float>(degrees), kY) * start))
            << degrees;
    }
}

TEST(Skinning, DqsKeepsAnArmaturesScale) {
    Character tube = make_tube();
    tube.skeleton.rest[0].scale = glm::vec3(100.0F);
    const glm::vec3 point =
        skinned(twisted(170, SkinningMethod::DualQuaternion, tube), 1.0).positions[kMiddle];
    EXPECT_NEAR(radius_of(point), 100 * kTubeRadius, 1e-4F);
    EXPECT_NEAR(point.y, 50.0F, 1e-4F);
}

// The outward normal of the ellipse (x / a)^2 + (z / b)^2 = r^2 is along (x / a^2, 0, z / b^2).
TEST(Skinning, NormalsAndTangentsFollowAStretchedAndMirroredSurface) {
    for (const SkinningMethod method : {SkinningMethod::Linear, SkinningMethod::DualQuaternion}) {
        for (const float a : {3.0F, -3.0F}) {
            Character tube = make_tube();
            tube.skeleton.rest[0].scale = {a, 1, 1};
            const SkinnedVertices vertices = skinned(twisted(0, method, tube));
            const glm::vec3 point = vertices.positions[kMiddle + 2];
            EXPECT_TRUE(is_near(vertices.normals[kMiddle + 2],
                                glm::normalize(glm::vec3(point.x / (a * a), 0, point.z))));
            // V runs up the tube, mirrored or not.
            const glm::vec4 tangent = vertices.tangents[kMiddle + 2];
            EXPECT_TRUE(
                is_near(tangent.w * glm::cross(vertices.normals[kMiddle + 2], glm::vec3(tangent)), kY));
        }
    }
}

TEST(Skinning, OneInfluenceFollowsOnlyTheStrongestJoint) {
    Scene scene = twisted(90, SkinningMethod::Linear);
    scene.skinning.influences = 1;
    const SkinnedVertices vertices = skinned(scene, 1.0);
    EXPECT_TRUE(is_near(vertices.positions[4 * kTubeSides], {0, 0.4F, kTubeRadius}));
    EXPECT_TRUE(is_near(vertices.positions[6 * kTubeSides], {kTubeRadius, 0.6F, 0}));
}

TEST(Skinning, AGaugeGivesAnOpenPrismItsVolumeWhereverItStands) {
    const Character tube = make_tube();
    std::vector<glm::vec3> positions = tube.meshes[0].positions;
    for (glm::vec3& position : positions) {
        position += glm::vec3(3, 5, 7);
    }
    const double area =
        0.5 * kTubeSides * kTubeRadius * kTubeRadius * std::sin(glm::two_pi<double>() / kTubeSides);
    EXPECT_NEAR(VolumeGauge(tube.meshes[0]).volume(positions), area, 1e-6);
}

// Under LBS the area at weight w is 1 - 2 w (1 - w) (1 - cos), whose mean along the tube is (2 + cos) / 3.
TEST(Skinning, AComparisonGivesTheDistanceAndTheVolumes) {
    const Scene scene = twisted(90, SkinningMethod::DualQuaternion, make_tube(2, 201));
    SkinComparison comparison(scene.character());
    const SkinDifference& apart = comparison.measure(frame_at_time(scene, 1.0), {SkinningMethod::Linear},
                                                     {SkinningMethod::DualQuaternion});
    EXPECT_NEAR(apart.largest_mm, 1000 * kTubeRadius * (1 - std::cos(glm::radians(45.0F))), 0.01F);
    EXPECT_NEAR(apart.first_volume, 2.0 / 3.0, 0.003);
    EXPECT_NEAR(apart.second_volume, 1.0, 0.003);
}

TEST(Skinning, AMeshOf800JointsSplitsIntoPartsThatFitThePalette) {
    const Character tube = make_tube(800, 1599);
    std::size_t corners = 0;
    for (const MeshPart& part : partition_mesh(tube.meshes[0])) {
        ASSERT_LE(part.bindings.size() * sizeof(DualEntry), 16384U);
        const std::set<std::uint32_t> held(part.bindings.begin(), part.bindings.end());
        for (const std::uint32_t vertex : part.vertices) {
            for (const Influence& influence : tube.meshes[0].skin.of_vertex(vertex)) {
                ASSERT_TRUE(held.contains(influence.binding));
            }
        }
        corners += part.indices.size();
    }
    EXPECT_EQ(corners, tube.meshes[0].indices.size());
}

}  // namespace
}  // namespace sinew::test
