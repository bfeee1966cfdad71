#include "engine/scene/lookup.h"
#include "tests/support/allocations.h"
#include "tests/support/humanoids.h"
#include "tests/support/physics.h"

namespace sinew::test {
namespace {

constexpr std::size_t kCape = 0;

/// She runs in the wind, with all three kinds of physics if she `falls`.
Scene windy_run(bool falls) {
    Character character = demo_character();
    std::ranges::iter_swap(character.meshes.begin(),
                           std::ranges::find(character.meshes, "Cape", &Mesh::name));
    Scene scene = scene_of(std::move(character));
    scene.clip = look_up_clip(scene.character(), "Run").or_throw();
    PhysicsPlayer player;
    add_likely_chains(scene, player);
    add_cloth("Cape", scene, player);
    supply_colliders(scene, player);
    scene.physics.wind.speed = 2;
    if (falls) {
        scene.physics.ragdoll = {.start = 0.5, .recover = 3.5, .pushes = {{2.5, "Hips", {1, 3, 0}}}};
    }
    return scene;
}

using Shown = std::pair<AlignedVector<glm::mat4>, std::vector<glm::vec3>>;

Shown shown_at(const Scene& scene, double time, Frame& frame) {
    std::vector<glm::vec3> cape = vertices_at(scene, kCape, time, frame);
    return {frame.model_pose.model_from_joint, std::move(cape)};
}

TEST(Simulation, ScrubbingGivesWhatPlayingGivesBitForBit) {
    const Scene scene = windy_run(true);
    std::vector<Shown> played;
    played.reserve(720);
    Frame player;
    for (int frame = 0; frame < 720; ++frame) {
        played.push_back(shown_at(scene, frame / 144.0, player));
    }
    Frame slower;
    for (int frame = 0; frame < 120; ++frame) {
        ASSERT_TRUE(shown_at(scene, frame / 24.0, slower) == played.at(6 * static_cast<std::size_t>(frame)))
            << frame;
    }
    Frame scrubber;
    Dice dice(1);
    for (int jump = 0; jump < 60; ++jump) {
        const std::size_t frame = dice.engine() % played.size();
        ASSERT_TRUE(shown_at(scene, static_cast<double>(frame) / 144.0, scrubber) == played[frame]) << frame;
    }
    EXPECT_FALSE(played[300] == played[301]);
}

TEST(Simulation, AJumpBackCostsAtMostASecondOfSteps) {
    Scene scene = scene_of(strand_of(4, kX));
    scene.physics = {.is_on = true, .springs = {{"s0"}}};
    Frame frame;
    evaluate(scene, 100, frame);
    Dice dice(2);
    for (int jump = 0; jump < 500; ++jump) {
        const long long before = frame.physics.steps_taken();
        evaluate(scene, dice.between(0, 100), frame);
        ASSERT_LE(frame.physics.steps_taken() - before, 60);
    }
}

TEST(Simulation, AnEditGivesWhatAFreshRunDoes) {
    Scene scene = windy_run(true);
    Ragdoll& ragdoll = scene.physics.ragdoll;
    const std::vector<std::function<void()>> edits = {
        [&] {
            ragdoll.drags.push_back({1.5, "Head", {}, std::vector(10, glm::vec3(0, 2, 2))});
        },
        [&] {
            ragdoll.drags.back().path.resize(40, {1, 2, 2});
        },
        [&] { ragdoll.pushes.clear(); },
        [&] { ragdoll.recover = 2.4; },
        [&] { scene.physics.cloths[0].stiffness = 1; },
        [&] { scene.rigging.ground.kind = GroundKind::Steps; }};
    Frame kept;
    for (const auto& edit : edits) {
        const Shown before = shown_at(scene, 3, kept);
        edit();
        Frame fresh;
        EXPECT_TRUE(shown_at(scene, 3, kept) == shown_at(scene, 3, fresh));
        EXPECT_FALSE(shown_at(scene, 3, kept) == before);
    }
}

// The clip jumps back to its start at each loop. A character that travels on does not, and is the measure.
TEST(Simulation, ALoopCarriesOnWithoutAJerk) {
    const Scene looping = windy_run(false);
    Scene travelling = looping;
    travelling.clip_options.root_motion.mode = RootMotionMode::Travel;
    const double length = looping.current_clip()->duration;
    Frame looped;
    Frame travelled;
    for (int step = 1; step < 160; ++step) {
        const ClipTime now = read_clock((step + 0.25) / 60.0, length, LoopMode::Loop);
        looped.physics.timing = {TimeRange{0, length}, now.loops};
        const glm::vec3 back(0, 0, 3.5 * length * static_cast<double>(now.loops));
        ASSERT_TRUE(is_near(place_at(looping, "Ponytail5", now.time, looped) + back,
                            place_at(travelling, "Ponytail5", (step + 0.25) / 60.0, travelled), 0.004F))
            << step;
    }
}

TEST(Simulation, ARunUpClosesALoop) {
    Scene scene = windy_run(false);
    scene.clip_options.root_motion.mode = RootMotionMode::InPlace;
    scene.physics.wind = {};
    const auto seam = [&] {
        return glm::distance(joint_position(scene, "Ponytail5", 0),
                             joint_position(scene, "Ponytail5", scene.current_clip()->duration));
    };
    EXPECT_GT(seam(), 0.005F);
    scene.physics.run_up = 4;
    EXPECT_LT(seam(), 1e-4F);
}

TEST(Simulation, AFallLeavesWhatCameBeforeItAlone) {
    Scene scene = windy_run(false);
    Frame kept;
    evaluate(scene, 2, kept);
    scene.physics.ragdoll.start = 2.05;
    Frame fresh;
    EXPECT_TRUE(shown_at(scene, 2.5, kept) == shown_at(scene, 2.5, fresh));
    EXPECT_EQ(kept.physics.steps_taken(), 150);
}

TEST(Simulation, APassedDeadlineLeavesTheRestForLater) {
    const Scene scene = windy_run(true);
    Frame frame;
    frame.physics.timing.deadline = std::chrono::steady_clock::time_point();
    evaluate(scene, 2, frame);
    EXPECT_TRUE(frame.physics.progress() == 0.0F && frame.physics.steps_taken() == 0);
    frame.physics.timing.deadline.reset();
    Frame fresh;
    EXPECT_TRUE(shown_at(scene, 2, frame) == shown_at(scene, 2, fresh));
    EXPECT_EQ(frame.physics.progress(), 1.0F);
}

TEST(Simulation, WhatIsOffCostsNothing) {
    Scene scene = windy_run(false);
    scene.physics.is_on = false;
    Frame frame;
    evaluate(scene, 0, frame);
    EXPECT_EQ(count_allocations([&] { evaluate(scene, 50, frame); }), 0U);
    EXPECT_EQ(frame.physics.steps_taken(), 0);
}

/// Joints that are mirrored, scaled unevenly or to nothing, and have no length, under a root that leaps
/// about.
Character odd_rig(Dice& dice) {
    const auto pick = [&](std::initializer_list<float> values) {
        return values.begin()[dice.engine() % values.size()];
    };
    Character character = make_tube(6);
    add_sheet(character, 2, {.corner = {-0.25F, 1, 0.2F}, .columns = 5, .rows = 5});
    for (Transform& rest : character.skeleton.rest) {
        rest.translation *= pick({0, 1, 1, 1});
        rest.scale = {pick({-1, 1, 1, 1.5F}), pick({1, 1, 1, 0.5F}), pick({1, 1, 1, 1, 1, 1, 1, 1, 1, 0})};
        rest.rotation = share_of(dice.rotation(), 0.3F);
    }
    add_path(character, 0, {kY, kY, dice.vector(1, 1000), kY, dice.vector()}, 2, Interpolation::Step);
    return character;
}

TEST(Simulation, OddRigsAndExtremeSettingsNeitherBreakNorExplode) {
    for (unsigned seed = 0; seed < 60; ++seed) {
        Dice dice(seed);
        const auto either = [&](float least, float most) { return dice.engine() % 2 == 0 ? least : most; };
        Scene scene = scene_of(odd_rig(dice));
        scene.physics = {
            .is_on = true,
            .springs = {{"j3", either(0, 1000), either(0, 1), either(-1000, 1000), either(0, 1000)}},
            .cloths = {{"sheet",
                        true,
                        {},
                        either(0, 1),
                        either(0, 1),
                        either(0, 1),
                        either(0, 1000),
                        either(0, 1)}},
            .colliders = {{"j1", {{}, kY * either(0, 1), either(0, 2)}}},
            .wind = {either(0, kFastestWind), 0, 1}};
        if (seed % 3 != 0) {
            scene.physics.ragdoll = {.start = either(0, 0.7F),
                                     .strength = either(0, 1),
                                     .pushes = {{0.8, "j2", kX * either(0, kHardestPush)}}};
        }
        Frame frame;
        for (int step = 0; step < 100; ++step) {
            for (const std::size_t mesh : {0, 1}) {
                for (const glm::vec3& vertex : vertices_at(scene, mesh, step / 37.0, frame)) {
                    ASSERT_LT(glm::distance(vertex, frame.joint_position(2)), 15)
                        << seed << " " << step << " " << mesh;
                }
            }
            ASSERT_LT(glm::length(frame.joint_position(2)), 2500) << seed;
        }
    }
}

}  // namespace
}  // namespace sinew::test
