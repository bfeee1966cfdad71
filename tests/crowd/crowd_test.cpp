#include "engine/crowd/crowd.h"

#include <tbb/task_arena.h>

#include "engine/crowd/crowd_mesh.h"
#include "engine/crowd/vertex_animation.h"
#include "engine/render/camera.h"
#include "tests/support/allocations.h"
#include "tests/support/expect.h"
#include "tests/support/rigs.h"

namespace sinew::test {
namespace {

class Crowds : public testing::Test {
protected:
    static Scene bending_tube() {
        Character tube = make_tube(5, 41);
        add_turn(tube, 0, kX, 90, "bow");
        add_turn(tube, 2, kZ, 60, "lean");
        return scene_of(tube);
    }

    Crowd crowd_of(int count, PaletteKinds kinds = {}) {
        Troupe troupe = make_troupe(scene, mesh.mesh, crowd_clips(scene));
        cast_members({.count = count}, {}, troupe);
        return {std::move(troupe), kinds};
    }

    Scene scene = bending_tube();
    CrowdMesh mesh = make_crowd_mesh(*scene.actor);
    Camera camera{.target = {0, 0.5F, 0}, .pitch = 0.1F, .distance = 3};
    CrowdView view{camera.clip_from_world(1.0F), 1500.0F, mesh.errors, true, true};
};

TEST_F(Crowds, EachMemberIsAtItsOwnPhaseOfItsClip) {
    Crowd crowd = crowd_of(60);
    crowd.update(0.7);
    int checked = 0;
    for (std::size_t i = 0; i < 59; ++i) {
        const CrowdMember& member = crowd.troupe().members[i];
        if (member.role == 0 && member.second_weight == 0.0F) {
            const auto degrees =
                static_cast<float>(90 * std::fmod(member.phase + 0.7 * member.loops_per_second, 1.0));
            EXPECT_TRUE(is_near(glm::vec4(kY, 0) * crowd.palettes(i).linear[0], turn(degrees, kX) * kY));
            ++checked;
        }
    }
    EXPECT_GT(checked, 10);
}

TEST_F(Crowds, ThePalettesDependNeitherOnThreadsNorOnEarlierFrames) {
    Crowd played = crowd_of(2000);
    Crowd jumped = crowd_of(2000);
    for (int frame = 0; frame <= 30; ++frame) {
        played.update(frame / 60.0, view);
    }
    tbb::task_arena(1).execute([&] { jumped.update(0.5, view); });
    for (std::size_t i = 0; i < 1999; ++i) {
        ASSERT_EQ(played.level_of(i), jumped.level_of(i));
        ASSERT_TRUE(!played.level_of(i) ||
                    std::ranges::equal(played.palettes(i).linear, jumped.palettes(i).linear));
    }
    EXPECT_LT(played.posed_count(), jumped.posed_count());
}

TEST_F(Crowds, NoMemberInSightIsCulledAndMostOthersAre) {
    Crowd crowd = crowd_of(2000);
    crowd.update(0.0, view);
    int drawn = 0;
    for (std::size_t i = 0; i < 1999; ++i) {
        const glm::vec4 clip =
            view.clip_from_world * glm::vec4(crowd.troupe().members[i].position + kY, 1.0F);
        ASSERT_TRUE(crowd.level_of(i) || std::max(std::abs(clip.x), std::abs(clip.y)) > clip.w);
        drawn += crowd.level_of(i) ? 1 : 0;
    }
    EXPECT_LT(drawn, 600);
}

TEST_F(Crowds, NoFrameAllocates) {
    Crowd crowd = crowd_of(300, {true, true});
    tbb::task_arena(1).execute([&] { EXPECT_EQ(count_allocations([&] { crowd.update(0.3, view); }), 0U); });
}

TEST_F(Crowds, AMemberOfSeventyJointsTakesUnderSixteenKilobytes) {
    const Scene tall = scene_of(make_tube(70, 70));
    EXPECT_LT(
        Crowd(make_troupe(tall, make_crowd_mesh(*tall.actor).mesh, {}), {true, true}).bytes_per_member(),
        16'000U);
}

TEST_F(Crowds, LevelsHaveFewerTrianglesOnTheSameSurface) {
    EXPECT_EQ(mesh.levels[0].triangles, 2U * kTubeSides * 40);
    EXPECT_LT(mesh.levels[2].triangles, mesh.levels[0].triangles / 5);
    EXPECT_TRUE(std::ranges::is_sorted(mesh.errors));
    for (const std::uint32_t index : mesh.mesh.indices) {
        ASSERT_NEAR(radius_of(mesh.mesh.positions.at(index)), kTubeRadius, 1e-6F);
    }
}

TEST_F(Crowds, BakedVerticesAreWhereTheClipPutsThemAndKeepToTheirBudget) {
    const Crowd crowd = crowd_of(2);
    const std::size_t vertices = mesh.mesh.positions.size();
    const VertexAnimation baked = bake_vertices(crowd.troupe(), mesh.mesh, {}, 1'000'000);
    ASSERT_EQ(baked.runs[0].spans, 30U);
    for (std::size_t i = 0; i < vertices; ++i) {
        const glm::vec3 place =
            baked.bounds.min + baked.bounds.size() * glm::vec3(baked.texels[10 * vertices + i]) / 65535.0F;
        ASSERT_TRUE(is_near(place, turn(30, kX) * mesh.mesh.positions[i]));
    }
    EXPECT_LE(bake_vertices(crowd.troupe(), mesh.mesh, {}, 20 * vertices).texels.size(), 20 * vertices);
}

}  // namespace
}  // namespace sinew::test
