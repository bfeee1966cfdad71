#include "engine/math/srgb.h"
#include "tests/render/pictures.h"

namespace sinew::test {
namespace {

using Light = Pictures;

/// Black, but for a light of 1 from the side of +X.
std::shared_ptr<const Panorama> half_lit() {
    Panorama panorama{64, 32};
    for (int pixel = 0; pixel < 64 * 32; ++pixel) {
        panorama.pixels.emplace_back(pixel % 64 >= 16 && pixel % 64 < 48 ? 1.0F : 0.0F);
    }
    return std::make_shared<const Panorama>(panorama);
}

float linear(float byte) {
    return from_srgb_byte(static_cast<std::uint8_t>(byte));
}

// What absorbs nothing cannot be told from an even light around it. Half the exposure keeps an excess from
// clipping.
TEST_F(Light, AWhiteSphereVanishesInAWhiteFurnace) {
    look.exposure = -1;
    look.background = Background::Environment;
    view = {.grid = false};
    for (const float metallic : {0.0F, 0.5F, 1.0F}) {
        for (const float roughness : {0.1F, 0.6F, 1.0F}) {
            draw(make_sphere({.base_color = glm::vec4(1.0F), .roughness = roughness, .metallic = metallic}));
            std::erase(picture.pixels, 255);
            ASSERT_EQ(picture.pixels.size(), 3 * kSide * kSide);
            const auto [darkest, brightest] = std::ranges::minmax(picture.pixels);
            EXPECT_GT(linear(darkest), 0.5F * 0.97F) << metallic << " " << roughness;
            EXPECT_LT(linear(brightest), 0.5F * 1.03F) << metallic << " " << roughness;
        }
    }
}

// A matt surface under half a sky gets (1 + cos) / 2 of it, by its angle to that half's pole.
TEST_F(Light, DiffuseLightFollowsTheCosineLawAndTurnsWithTheEnvironment) {
    look.panorama = half_lit();
    const Character sphere = make_sphere({.base_color = glm::vec4(1.0F), .specular_weight = 0});
    draw(sphere);
    for (const float x : {-0.78F, -0.41F, 0.03F, 0.41F, 0.78F}) {
        EXPECT_NEAR(linear(at(x).r), (1 + x) / 2, 0.025F) << x;
    }
    look.light_turn = -90;  // From +X to +Z.
    EXPECT_GT(linear(middle_of(sphere).r), 0.97F);
}

TEST_F(Light, AReflectionBlursAsRoughnessGrows) {
    look.panorama = half_lit();
    float contrast = 1.1F;
    for (const float roughness : {0.0F, 0.5F, 0.75F, 1.0F}) {
        draw(make_sphere({.base_color = glm::vec4(1.0F), .roughness = roughness, .metallic = 1}));
        const float own = linear(at(0.15F).r) - linear(at(-0.15F).r);
        EXPECT_TRUE(roughness > 0 ? own < contrast - 0.05F && own > 0.1F : own > 0.97F)
            << roughness << " " << own;
        contrast = own;
    }
}

// Khronos's definition: colours from 0.08 to 0.8 lose 0.04 and no more, and a peak p above 0.76 becomes
// 1 - 0.24² / (p - 0.52).
TEST_F(Light, ToneMappingFollowsItsDefinition) {
    const auto shown = [&](const glm::vec3& light) {
        return middle_of(card_of({.base_color = {0, 0, 0, 1}, .emissive = light, .specular_weight = 0}));
    };
    EXPECT_TRUE(is_near(shown({2, 0.5F, 0}), {255, kHalf, 0}, 1));
    look.tone_mapping = ToneMapping::Neutral;
    EXPECT_TRUE(is_near(shown({0.54F, 0.29F, 0.29F}), {kHalf, 137, 137}, 1.5F));
    look.exposure = 1;
    EXPECT_NEAR(linear(shown(glm::vec3(0.52F)).r), 0.88F, 0.01F);
    // ACES's transform puts an 18 % grey near 10 % of the screen's white.
    look = {.exposure = std::log2(0.6F), .tone_mapping = ToneMapping::Aces};
    EXPECT_NEAR(linear(shown(glm::vec3(0.18F)).r), 0.1F, 0.01F);
}

TEST_F(Light, TheBackgroundIsTheChosenColour) {
    look.background = Background::Color;
    look.background_color = {1.0F, 0.4F, 0.0F};
    view = {.grid = false};
    draw(make_sphere({}));
    EXPECT_TRUE(is_near(at(-1.2F, 1.2F), {255, 102, 0}, 1));
}

TEST_F(Light, APictureBeyondTheDriversLimitIsRefusedEveryTime) {
    RenderTarget target;
    EXPECT_THROW(target.begin({1 << 20, 4}), Failure);
    EXPECT_THROW(target.begin({1 << 20, 4}), Failure);
}

}  // namespace
}  // namespace sinew::test
