#include "engine/scene/flat_layers.h"

#include "tests/render/pictures.h"

namespace sinew::test {
namespace {

using Layers = Pictures;

/// Red, a smaller green and a half-clear blue, each turned in the plane so that no two share a triangle's
/// depths.
Character three_layers() {
    Character character;
    for (const glm::vec4& color : {glm::vec4(1, 0, 0, 1), {0, 1, 0, 1}, {0, 0, 1, 0.5F}}) {
        const std::uint32_t joint = add_card(character, unlit(color)).joint;
        const auto place = static_cast<float>(joint);
        character.skeleton.rest[joint] = {
            {0.07F * place, 0, 0}, turn(25 * place, kZ), glm::vec3(1 - 0.1F * place)};
    }
    return character;
}

TEST_F(Layers, InOnePlaneKeepTheFilesOrderFromEverySide) {
    Dice dice(3);
    for (int trial = 0; trial < 24; ++trial) {
        Character character = three_layers();
        const glm::quat tilt = dice.rotation();
        const glm::vec3 far_off = trial % 3 == 0 ? dice.vector(-50, 50) : glm::vec3(0.0F);
        for (Transform& rest : character.skeleton.rest) {
            rest = transform_by({far_off, tilt}, rest);
        }
        camera = {far_off, dice.between(-3, 3), dice.between(-1.5F, 1.5F), camera.distance,
                  0.52F,   trial % 2 == 0};
        if (std::abs(glm::dot(camera.axes()[2], tilt * kZ)) > 0.25F) {
            EXPECT_TRUE(is_near(middle_of(character), {0, kHalf, kHalf}, 2)) << trial;
        }
    }
}

TEST_F(Layers, WithinOneMeshKeepTheOrderOfItsTriangles) {
    Character character = card_of(unlit({1, 1, 1, 1}));
    Mesh& mesh = character.meshes[0];
    mesh.colors = {{1, 0, 0, 1}, {0, 1, 0, 1}, {0, 1, 0, 1}, {0, 1, 0, 1}};
    mesh.positions = {{-3, -3, 0}, {2, -1, 0}, {-2, -1, 0}, {0, 2, 0}};
    mesh.indices = {0, 1, 3, 2, 1, 3};
    for (const float yaw : {0.3F, 0.9F, 2.5F}) {
        camera.yaw = yaw;
        EXPECT_EQ(middle_of(character), glm::vec3(0, 255, 0));
    }
}

TEST_F(Layers, ARealGapOutranksTheFilesOrder) {
    Character character = three_layers();
    character.skeleton.rest[0].translation.z = 0.001F;
    EXPECT_EQ(middle_of(character), glm::vec3(255, 0, 0));
    camera.yaw = 2.8F;
    EXPECT_TRUE(is_near(middle_of(character), {0, kHalf, kHalf}, 2));
}

TEST_F(Layers, OfASolidCharacterKeepTheirOrderToo) {
    Character character = three_layers();
    character.skeleton.rest[add_card(character, {}).joint] = {{0, -5, 0}, turn(90, kX)};
    EXPECT_FALSE(find_flat_layers(character).front);
    camera = {{0, 0, 0}, 0.8F, 0.4F, camera.distance};
    EXPECT_TRUE(is_near(middle_of(character), {0, kHalf, kHalf}, 2));
}

TEST_F(Layers, AFlatCharacterIsUnlitUnlessLightIsAskedFor) {
    Character character = card_of({});
    add_card(character, {.base_color = {0.5F, 0, 1, 1}});
    look = {.exposure = -2};
    EXPECT_TRUE(is_near(middle_of(character), {kHalf, 0, 255}, 1));
    look.lighting = Lighting::Lit;
    EXPECT_LT(middle_of(character).b, 200);
}

TEST(FlatLayers, APuppetFacesWhereItsTrianglesDo) {
    Character character = three_layers();
    for (Transform& rest : character.skeleton.rest) {
        rest = transform_by({.rotation = turn(-90, kX)}, rest);
    }
    EXPECT_TRUE(is_near(find_flat_layers(character).front.value(), kY));
    EXPECT_FALSE(find_flat_layers(card_of({})).front);
    EXPECT_TRUE(find_flat_layers(make_tube()).stack_of.empty());
}

TEST(Camera, AnOrthographicOneShowsNearAndFarAlike) {
    const Camera camera{.target = {0, 0, 0},
                        .yaw = 0,
                        .pitch = 0,
                        .distance = 2,
                        .vertical_fov = glm::half_pi<float>(),
                        .is_orthographic = true};
    for (const float z : {-10.0F, 0.0F, 10.0F}) {
        EXPECT_TRUE(is_near({project(camera.clip_from_world(2), {2, 1, z}, {200, 100}).value(), 0},
                            {150, 25, 0}, 1e-3F));
    }
    EXPECT_TRUE(is_near(camera.ray_from_screen(2) * glm::vec3(0.5F, 0.5F, 1), -kZ));
    EXPECT_TRUE(is_near({glm::vec2(camera.origin_from_screen(2) * glm::vec3(0.5F, 0.5F, 1)), 0}, {2, 1, 0}));
}

}  // namespace
}  // namespace sinew::test
