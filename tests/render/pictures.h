#pragma once

#include "engine/render/context.h"
#include "engine/render/renderer.h"
#include "tests/support/cards.h"
#include "tests/support/expect.h"
#include "tests/support/rigs.h"

namespace sinew::test {

/// Draws small pictures on black, which reach from -1.25 to 1.25 about the origin. Any OpenGL error fails the
/// test.
class Pictures : public testing::Test {
protected:
    static constexpr int kSide = 40;

    void SetUp() override {
        // Mesa falls back on another driver without a word.
        if (const char* driver = std::getenv("GALLIUM_DRIVER")) {
            ASSERT_TRUE(has(renderer_name(), driver));
        }
    }

    void draw(const Character& character) {
        Scene scene = scene_of(character);
        scene.look = look;
        renderer.load(scene.actor, prepare_draw_data(scene.character()));
        renderer.draw(scene, frame_at_time(scene, 0.0), camera, view, glm::ivec2(kSide));
        picture = read_framebuffer(glm::ivec2(kSide));
        EXPECT_EQ(glGetError(), GL_NO_ERROR);
    }

    /// The sRGB bytes that are seen at a place, in metres from the middle of the picture.
    [[nodiscard]] glm::vec3 at(float x = 0.0F, float y = 0.0F) const {
        const glm::ivec2 place = (glm::vec2(x, -y) / 2.5F + 0.5F) * static_cast<float>(kSide);
        const std::uint8_t* pixel = &picture.pixels.at(4 * (place.y * kSide + place.x));
        return {pixel[0], pixel[1], pixel[2]};
    }

    glm::vec3 middle_of(const Character& character) {
        draw(character);
        return at();
    }

    std::unique_ptr<HeadlessContext> context = HeadlessContext::create().or_throw();
    Renderer renderer;
    Look look{.environment = BuiltInEnvironment::White,
              .tone_mapping = ToneMapping::None,
              .lighting = Lighting::Lit};
    Camera camera{.target = {0, 0, 0},
                  .yaw = 0,
                  .pitch = 0,
                  .distance = 1.25F / std::tan(0.26F),
                  .is_orthographic = true};
    ViewSettings view{.plain_backdrop = 0.0F};
    Picture picture;
};

inline Material unlit(const glm::vec4& color) {
    return {.base_color = color,
            .alpha_mode = color.a < 1 ? AlphaMode::Blend : AlphaMode::Opaque,
            .is_unlit = true};
}

inline Character card_of(const Material& material) {
    Character character;
    add_card(character, material);
    return character;
}

/// 0.5 in linear light.
constexpr float kHalf = 187.5F;

}  // namespace sinew::test
