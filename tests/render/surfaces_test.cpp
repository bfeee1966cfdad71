#include "tests/render/pictures.h"

namespace sinew::test {
namespace {

using Surfaces = Pictures;

Character mapped_card(Material material, MapRole role, const std::vector<Rgba>& texels) {
    material.map(role) = {.image = 0, .wrap_u = Wrap::Clamp, .magnify = Filter::Nearest};
    Character character = card_of(material);
    character.images = {{.bytes = png_of(texels)}};
    return character;
}

TEST_F(Surfaces, UnlitPaintIgnoresLightAndToneMapping) {
    look = {.environment = BuiltInEnvironment::Evening, .exposure = 3, .tone_mapping = ToneMapping::Aces};
    EXPECT_TRUE(is_near(middle_of(card_of(unlit({1, 0.5F, 0, 1}))), {255, kHalf, 0}, 1));
}

TEST_F(Surfaces, BackFacesAreCulledAsAuthoredOrAsAsked) {
    Character card = card_of(unlit({1, 1, 1, 1}));
    camera.yaw = glm::pi<float>();
    for (const auto& [culling, is_double_sided, seen] : {std::tuple(Culling::Authored, true, 255),
                                                         {Culling::Authored, false, 0},
                                                         {Culling::Back, true, 0},
                                                         {Culling::None, false, 255}}) {
        look.culling = culling;
        card.materials[0].is_double_sided = is_double_sided;
        EXPECT_EQ(middle_of(card).r, seen);
    }
    look.culling = Culling::Back;
    card.skeleton.rest[0].scale.z = -1;  // A mirror turns its front to the camera.
    EXPECT_EQ(middle_of(card).r, 255);
}

TEST_F(Surfaces, AMapHasItsFilterAndItsUvSet) {
    Character card = mapped_card(unlit({1, 1, 1, 1}), MapRole::BaseColor, {kRed, kBlue});
    draw(card);
    EXPECT_EQ(at(-0.1F), glm::vec3(255, 0, 0));
    card.materials[0].map(MapRole::BaseColor).magnify = Filter::Linear;
    draw(card);
    EXPECT_GT(at(-0.1F).b, 128);
    card.materials[0].map(MapRole::BaseColor).uv_set = 2;
    card.meshes[0].more_uvs = {{}, std::vector(4, glm::vec2(0.9F))};
    draw(card);
    EXPECT_EQ(at(-0.9F), glm::vec3(0, 0, 255));
}

TEST_F(Surfaces, LayersBlendOverTheBaseColour) {
    Character card = mapped_card(unlit({1, 1, 1, 1}), MapRole::BaseColor, {kRed});
    card.images.push_back({.bytes = png_of({kBlue})});
    for (const auto& [blend, seen] : {std::pair(LayerBlend::Over, glm::vec3(kHalf, 0, kHalf)),
                                      {LayerBlend::Add, {255, 0, kHalf}},
                                      {LayerBlend::Multiply, {kHalf, 0, 0}}}) {
        card.materials[0].color_layers = {{{.image = 1}, blend, 0.5F}};
        EXPECT_TRUE(is_near(middle_of(card), seen, 1));
    }
}

TEST_F(Surfaces, OcclusionDarkensTheEnvironmentsLight) {
    const Material material{.base_color = glm::vec4(1.0F), .occlusion_strength = 0.5F};
    EXPECT_TRUE(is_near(middle_of(mapped_card(material, MapRole::Occlusion, {kBlue})), glm::vec3(kHalf), 2));
}

// Head-on, a smooth dielectric reflects ((n - 1) / (n + 1))².
TEST_F(Surfaces, TheIndexOfRefractionAndTheSpecularSetTheReflectance) {
    Material material{.base_color = {0, 0, 0, 1}, .roughness = 0, .ior = 3};
    EXPECT_TRUE(is_near(middle_of(card_of(material)), glm::vec3(137), 3));  // A quarter.
    material.specular_color = {4, 2, 0};
    material.specular_weight = 0.5F;
    EXPECT_TRUE(is_near(middle_of(card_of(material)), {kHalf, 137, 0}, 3));
}

TEST_F(Surfaces, GlassTintsWhatIsBehindItAndReflectsFourPerCent) {
    Character character = card_of(unlit({1, 1, 0, 1}));
    add_card(character, {.base_color = {1, 0.5F, 1, 1}, .roughness = 0, .transmission = 1}, 0.5F);
    EXPECT_TRUE(is_near(middle_of(character), {255, 191, 56}, 3));  // 0.96 × (1, 0.5, 0) + 0.04.
}

TEST_F(Surfaces, ABumpMapTiltsTheNormalDownItsSlope) {
    // It rises by 1 over four fifths of its width, so a height of 0.8 makes 45°.
    Character card = mapped_card({.bump_height = 0.8F}, MapRole::Bump,
                                 {{0, 0, 0, 255}, {64, 0, 0, 255}, {128, 0, 0, 255}, {191, 0, 0, 255}, kRed});
    view.mode = ViewMode::Normals;
    EXPECT_TRUE(is_near(middle_of(card), 127.5F * (1.0F + glm::normalize(kZ - kX)), 2));
}

TEST_F(Surfaces, FlatShadingIgnoresTheVerticesNormals) {
    Character card = card_of({.is_flat_shaded = true});
    card.meshes[0].normals.assign(4, kX);
    view.mode = ViewMode::Normals;
    EXPECT_TRUE(is_near(middle_of(card), {127.5F, 127.5F, 255}, 2));
}

TEST_F(Surfaces, EachChannelViewShowsItsOwnValue) {
    Character card = mapped_card(
        {.base_color = {0.5F, 1, 1, 1}, .emissive = {0, 0, 0.5F}, .roughness = 0.2F, .metallic = 0.4F},
        MapRole::Occlusion, {{153, 0, 0, 255}});
    card.meshes[0].colors.assign(4, {1, 0, 1, 1});
    for (const auto& [mode, seen] : {std::pair(ViewMode::BaseColor, glm::vec3(kHalf, 0, 255)),
                                     {ViewMode::Roughness, glm::vec3(51)},
                                     {ViewMode::Metal, glm::vec3(102)},
                                     {ViewMode::Occlusion, glm::vec3(153)},
                                     {ViewMode::Emissive, {0, 0, kHalf}},
                                     {ViewMode::VertexColors, {255, 0, 255}}}) {
        view.mode = mode;
        EXPECT_TRUE(is_near(middle_of(card), seen, 2));
    }
    view.mode = ViewMode::Alpha;
    EXPECT_TRUE(is_near(middle_of(card_of(unlit({1, 0, 0, 0.8F}))), glm::vec3(204), 2));
    view.mode = ViewMode::BackFaces;
    card.materials[0].is_double_sided = false;
    EXPECT_GT(middle_of(card).g, 50);
    camera.yaw = glm::pi<float>();
    EXPECT_TRUE(middle_of(card).r > 180 && at().g == 0);
}

}  // namespace
}  // namespace sinew::test
