#include "tests/support/physics.h"

namespace sinew::test {
namespace {

/// A square of half a metre and 11 by 11 vertices that sticks out level, 1.5 m up. Its first two rows are
/// pinned.
Scene flag_scene(SheetPlan plan = {}) {
    Character character;
    character.skeleton.add({.name = "root"});
    plan.down = {0, -0.005F, 0.5F};
    add_sheet(character, 0, plan);
    Scene scene = scene_of(std::move(character));
    scene.physics = {.is_on = true, .cloths = {{.mesh = "sheet", .stiffness = 0, .drag = 1}}};
    return scene;
}

constexpr std::size_t kHem = 115;  // The middle of the last row.

TEST(Cloth, ItHangsStraightDownFromItsPins) {
    const Scene scene = flag_scene();
    Frame frame;
    const std::vector<glm::vec3> at = vertices_at(scene, 0, 6, frame);
    for (std::size_t vertex = 0; vertex < 22; ++vertex) {
        EXPECT_TRUE(is_near(at[vertex], scene.character().meshes[0].positions[vertex]));
    }
    EXPECT_TRUE(is_near(at[kHem], {0, 1.5F - 0.45F, 0.05F}, 0.01F));
}

TEST(Cloth, ItsHemFallsFreelyAtFirst) {
    Scene scene = flag_scene();
    scene.physics.cloths[0].drag = 0;
    Frame frame;
    EXPECT_NEAR(1.495F - vertices_at(scene, 0, 0.1, frame)[kHem].y, 9.81 * 0.1 * 0.1 / 2, 0.002);
}

TEST(Cloth, SeamsStayClosedAndNormalsFollow) {
    Scene scene = flag_scene({.has_seam = true});
    EXPECT_TRUE(is_near(skinned(scene, 6).normals[kHem], kZ, 0.05F));
    scene.physics.wind = {8, 70, 1};
    const SkinnedVertices blown = skinned(scene, 2.345);
    for (std::size_t row = 0; row < 11; ++row) {
        EXPECT_TRUE(is_near(blown.positions[121 + row], blown.positions[11 * row + 5], 1e-6F));
        EXPECT_TRUE(is_near(blown.normals[121 + row], blown.normals[11 * row + 5], 1e-5F));
    }
    EXPECT_GT(blown.positions[kHem].x, 0.03F);
}

TEST(Cloth, ItKeepsWithinItsLargestDistance) {
    Scene scene = flag_scene();
    scene.physics.cloths[0].max_distance = 0.1F;
    EXPECT_NEAR(glm::distance(skinned(scene, 3).positions[kHem], scene.character().meshes[0].positions[kHem]),
                0.1F, 0.003F);
}

TEST(Cloth, ItLiesOnCollidersAndOnTheGround) {
    Scene scene = flag_scene();
    scene.physics.colliders = {{"root", {{-1, 1.25F, 0.2F}, {1, 1.25F, 0.2F}, 0.15F}}};
    float nearest = HUGE_VALF;
    for (const glm::vec3& vertex : skinned(scene, 3).positions) {
        nearest = std::min(nearest, std::hypot(vertex.y - 1.25F, vertex.z - 0.2F));
    }
    EXPECT_NEAR(nearest, 0.16F, 1e-3F);
    const SkinnedVertices low = skinned(flag_scene({.corner = {0, 0.2F, 0}}), 3);
    EXPECT_NEAR(std::ranges::min(low.positions, {}, [](const glm::vec3& vertex) { return vertex.y; }).y,
                0.01F, 1e-3F);
}

TEST(Cloth, OnlyWhatIsPaintedHangs) {
    Scene scene = flag_scene();
    const glm::vec3 corner(0.25F, 1.495F, 0.5F);
    scene.physics.cloths[0].is_whole = false;
    EXPECT_TRUE(has(problems_of(scene), "none of it is painted loose"));
    scene.physics.cloths[0].paint = {{corner, 0.21F}};
    const std::vector<glm::vec3>& rest = scene.character().meshes[0].positions;
    const std::vector<glm::vec3> at = skinned(scene, 3).positions;
    for (std::size_t vertex = 0; vertex < rest.size(); ++vertex) {
        EXPECT_TRUE(glm::distance(rest[vertex], corner) < 0.21F || is_near(at[vertex], rest[vertex]));
    }
    EXPECT_GT(glm::distance(at.back(), corner), 0.01F);
    scene.physics.cloths[0].paint.push_back({corner, 0.01F, true});
    EXPECT_TRUE(is_near(skinned(scene, 3).positions.back(), corner));
}

TEST(Cloth, WhatCannotHangIsRefused) {
    EXPECT_TRUE(has(problems_of(flag_scene({.columns = 160, .rows = 160})), "the limit is 20,000"));
    Scene scene = flag_scene();
    scene.physics.cloths[0].mesh = "gone";
    EXPECT_TRUE(has(problems_of(scene), "no mesh 'gone'"));
}

}  // namespace
}  // namespace sinew::test
