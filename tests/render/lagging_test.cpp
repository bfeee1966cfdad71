#include <thread>

#include "engine/scene/lookup.h"
#include "tests/render/pictures.h"
#include "tests/support/production_character.h"

namespace sinew::test {
namespace {

using MovingPictures = Pictures;

const ProductionSize kSmall{.vertices = 30'000, .joints = 150, .shapes = 8, .texture_side = 4, .clips = 1};

TEST(Lagging, AFrameDoesNotWaitForTheWorkUnlessItMust) {
    Lagging<int> lagging;
    const auto giving = [](int value) { return [value] { return [value] { return value; }; }; };
    EXPECT_EQ(lagging.update(true, giving(1)), 1) << "There is nothing older to show.";

    std::promise<void> may_end;
    const auto held_up = [&] {
        return [end = may_end.get_future().share()] {
            end.wait();
            return 2;
        };
    };
    EXPECT_EQ(lagging.update(true, held_up), std::nullopt);
    EXPECT_EQ(lagging.update(true, giving(3)), std::nullopt);
    may_end.set_value();
    std::optional<int> next;
    while (!(next = lagging.update(true, giving(4)))) {
        std::this_thread::yield();
    }
    EXPECT_EQ(next, 2);
    EXPECT_EQ(lagging.update(false, giving(5)), 5);
}

TEST_F(MovingPictures, OnceItStopsThePictureIsThatOfARendererThatNeverLagged) {
    Scene scene = scene_of(make_production_character(kSmall));
    camera.target = {0, 1.2F, 0};
    view.boxes = true;
    for (const bool compares : {false, true}) {
        scene.compares_skinning = compares;
        const auto draw_at = [&](Renderer& own, double time) {
            own.draw(scene, frame_at_time(scene, time), camera, view, glm::ivec2(120));
            return read_framebuffer(glm::ivec2(120)).pixels;
        };
        Renderer exact;
        exact.load(scene.actor, prepare_draw_data(scene.character()));
        renderer.load(scene.actor, prepare_draw_data(scene.character()));
        renderer.may_lag = true;
        for (const double time : {0.0, 0.0, 0.0}) {
            draw_at(renderer, time);
        }
        const auto start = draw_at(exact, 0.0);
        draw_at(renderer, 0.3);
        renderer.may_lag = false;
        EXPECT_EQ(draw_at(renderer, 0.3), draw_at(exact, 0.3));
        EXPECT_NE(draw_at(exact, 0.3), start);
        EXPECT_EQ(glGetError(), GL_NO_ERROR);
    }
}

TEST_F(MovingPictures, AHeatMapIsWorkedOutAgainOnlyForAnotherPoseOrJoint) {
    const Scene scene = scene_of(make_production_character(kSmall));
    HeatMap map(scene.character());
    const auto changes_at = [&](double time) {
        const Frame frame = frame_at_time(scene, time);
        const std::uint64_t before = map.version();
        map.update(scene, frame, frame, view);
        return map.version() != before;
    };
    view.mode = ViewMode::InfluenceCost;
    EXPECT_EQ((std::array{changes_at(0.0), changes_at(0.0), changes_at(0.2)}),
              (std::array{true, false, true}));
    view.mode = ViewMode::Weights;
    EXPECT_EQ((std::array{changes_at(0.2), changes_at(0.4)}), (std::array{true, false}));
    view.selected_joint = find_joint(scene.character().skeleton, "Head");
    EXPECT_TRUE(changes_at(0.4));
    EXPECT_EQ(map.largest(), 1.0F) << "The hair follows the head alone.";
}

TEST_F(MovingPictures, ATextureThatComesLateIsShown) {
    Material material = unlit({1, 1, 1, 1});
    material.map(MapRole::BaseColor).image = 0;
    Character card = card_of(material);
    card.images = {{.bytes = png_of({kRed})}};
    Scene scene = scene_of(card);
    scene.look = look;
    const auto middle = [&] {
        renderer.draw(scene, frame_at_time(scene, 0.0), camera, view, glm::ivec2(kSide));
        picture = read_framebuffer(glm::ivec2(kSide));
        return at();
    };
    renderer.load(scene.actor, prepare_geometry(scene.character()));
    EXPECT_EQ(middle(), glm::vec3(255));
    renderer.add_texture(0, decode_image(card.images[0]).or_throw());
    EXPECT_EQ(middle(), glm::vec3(255, 0, 0));
}

TEST(OneVertex, IsWhereTheWholeMeshHasIt) {
    const Scene scene = scene_of(make_production_character(kSmall));
    const Frame frame = frame_at_time(scene, 0.4);
    const Mesh& face = scene.character().meshes.back();
    const SkinnedVertices whole = skinned(scene, 0.4, 2);
    for (std::uint32_t vertex = 0; vertex < face.positions.size(); vertex += 37) {
        EXPECT_TRUE(is_near(skin_position(face, frame.meshes.back(), scene.skinning, vertex),
                            whole.positions[vertex], 1e-5F));
    }
}

}  // namespace
}  // namespace sinew::test
