#include <rapidcheck.h>

#include "tests/support/edits.h"
#include "tests/support/graphs.h"
#include "tests/support/humanoids.h"
#include "tests/support/random_clips.h"

namespace sinew::test {
namespace {

constexpr float kTurn = glm::two_pi<float>();

/// A tube of three joints whose middle one bends about Z by these degrees.
template <class Function>
Scene bending(double seconds, double fps, const Function& degrees_at, const char* name = "take") {
    Character tube = make_tube(3);
    Clip& clip = tube.clips.emplace_back(Clip{.name = name, .duration = seconds, .fps = fps});
    clip.rotations = {keyed(1, clip, [&](float time) { return turn(degrees_at(time), kZ); })};
    return scene_of(tube);
}

float bend_at(const Scene& scene, double time) {
    const glm::vec3 bone = joint_position(scene, "j2", time) - joint_position(scene, "j1", time);
    return glm::degrees(std::atan2(-bone.x, bone.y));
}

TEST(Trim, KeepsEveryPoseOfItsRangeWhateverTheKeys) {
    EXPECT_TRUE(rc::check([](unsigned seed) {
        Dice dice(seed);
        Character character = random_rig(dice, 5, true);
        add_random_clip(dice, character, 2.0, 8);
        character.clips[0].first_frame = -7;
        const auto first = static_cast<int>(dice.engine() % 61);
        const auto last = first + static_cast<int>(dice.engine() % (61 - first));
        const Scene whole = scene_of(character);
        const Scene part = edited(whole, {FrameRange{first - 7, last - 7}});
        RC_ASSERT(part.current_clip()->first_frame == first - 7 &&
                  last_frame(*part.current_clip()) == last - first);
        for (const double share : {0.0, double{dice.between(0, 1)}, 1.0}) {
            const double time = share * (last - first) / 30;
            RC_ASSERT(distance_between(frame_at_time(part, time), frame_at_time(whole, time + first / 30.0)) <
                      2e-3F);
        }
    }));
}

TEST(Trim, SaysWhatTheTakeNoLongerHas) {
    const Scene scene = bending(1, 30, [](float time) { return 90 * time; });
    const Scene shorter = edited(scene, {FrameRange{15, 45}});
    EXPECT_NEAR(shorter.current_clip()->duration, 0.5, 1e-9);
    EXPECT_TRUE(has(shorter.character().warnings.at(0).message, "only frames 15 to 30"));
    EXPECT_TRUE(
        has(edited(scene, {FrameRange{40, 45}}).character().warnings.at(0).message, "is not trimmed"));
}

TEST(Retime, PlaysTheSameMotionOnWholeNewFrames) {
    const Scene scene =
        edited(bending(1, 120, [](float time) { return 90 * time; }), {.speed = 1.6F, .fps = 25});
    // 0.625 s is 15.6 frames.
    EXPECT_NEAR(scene.current_clip()->duration, 16.0 / 25, 1e-9);
    EXPECT_EQ(scene.current_clip()->rotations.at(0).times.size(), 17U);
    EXPECT_NEAR(bend_at(scene, 4.0 / 25), 22.5F, 0.01F);
    EXPECT_NEAR(bend_at(scene, 16.0 / 25), 90.0F, 0.01F);
}

TEST(Smooth, TakesOutJitterLeavesTheMotionAndMeasuresTheChange) {
    const auto swing = [](float time) { return 30 * std::sin(kTurn * time); };
    const Scene scene =
        edited(bending(2, 120, [&](float time) { return swing(time) + std::sin(30 * kTurn * time); }),
               {.smoothing = 0.5F});
    for (int frame = 20; frame < 220; frame += 7) {
        EXPECT_NEAR(bend_at(scene, frame / 120.0), swing(static_cast<float>(frame) / 120), 0.05F);
    }
    // A degree moves the tip of a bone of half a metre by 8.7 mm.
    EXPECT_NEAR(report_of(scene).smoothing->most, 0.0087F, 0.002F);
    EXPECT_EQ(report_of(scene).smoothing->joint, "j2");
}

TEST(Smooth, DoesNotSmearTheCutAfterATPose) {
    const Scene scene = edited(bending(1, 120, [](float time) { return time == 0 ? 0 : 60 + 10 * time; }),
                               {.smoothing = 1.0F});
    EXPECT_NEAR(bend_at(scene, 0.0), 0.0F, 0.01F);
    EXPECT_NEAR(bend_at(scene, 1.0 / 120), 60.08F, 0.05F);
}

TEST(MendFlips, BridgesAFlipThatComesBackAndSpreadsOneThatStays) {
    const Scene spell =
        bending(2, 30, [](float time) { return 10 * time + (time > 0.49F && time < 0.59F ? 175.0F : 0.0F); });
    ASSERT_TRUE(is_found(spell, "rotation-flip"));
    const Scene mended = edited(spell, {.mends_flips = true});
    EXPECT_FALSE(is_found(mended, "rotation-flip"));
    EXPECT_EQ(report_of(mended).flips, 2U);
    EXPECT_NEAR(bend_at(mended, 16.0 / 30), 16.0F / 3, 0.01F);

    const Scene stays = edited(bending(2, 30, [](float time) { return time > 0.99F ? 170.0F : 0.0F; }),
                               {.mends_flips = true});
    EXPECT_FALSE(is_found(stays, "rotation-flip"));
    EXPECT_NEAR(bend_at(stays, 0.8), 0.0F, 0.01F);
    EXPECT_NEAR(bend_at(stays, 1.2), 170.0F, 0.01F);
}

TEST(MendFlips, TakesTheShortWayBetweenTwoFrames) {
    Character tube = make_tube(3);
    Clip& clip = tube.clips.emplace_back(Clip{.name = "spin", .duration = 1.0});
    clip.rotations = {
        {.target = 1,
         .times = {0.0, 0.5, 0.5 + 1.0 / 90, 0.5 + 2.0 / 90, 0.5 + 3.0 / 90},
         .values = {turn(170, kZ), turn(179, kZ), turn(60, kZ), turn(-60, kZ), turn(-179, kZ)}}};
    EXPECT_NEAR(std::abs(bend_at(edited(scene_of(tube), {.mends_flips = true}), 0.5 + 1.0 / 60)), 180.0F,
                0.01F);
}

TEST(FindLoop, TakesOnePeriodOfTheMotionAndNotTheStillness) {
    const auto degrees = [](float time) { return time < 3 ? 0 : 30 * std::sin(kTurn * (time - 3) / 1.2F); };
    const Scene scene = bending(8, 30, degrees);
    const FrameRange frames = find_loop(scene, 0, {}).or_throw();
    EXPECT_EQ(frames.last - frames.first, 36);
    EXPECT_GE(frames.first, 90);
    const FrameRange longer = find_loop(scene, 0, {FrameRange{150, 240}, 2.0}).or_throw();
    EXPECT_EQ(longer.last - longer.first, 72);
    EXPECT_GE(longer.first, 150);
    EXPECT_TRUE(has(find_loop(scene, 0, {FrameRange{0, 10}}).error().message(), "no loop of 0.6 s"));
}

TEST(CloseLoop, EndsAsItBeginsAndKeepsItsStart) {
    const Scene open = bending(
        1, 30, [](float time) { return 30 * std::sin(kTurn * time) + 10 * time; }, "walk");
    ASSERT_TRUE(is_found(open, "loop-pop"));
    const Scene closed = edited(open, {.closes_loop = true});
    EXPECT_FALSE(is_found(closed, "loop-pop"));
    EXPECT_NEAR(bend_at(closed, 0.0), 0.0F, 0.01F);
    EXPECT_NEAR(bend_at(closed, 1.0), 0.0F, 0.01F);
    // The chord of 10° on a bone of half a metre.
    EXPECT_NEAR(report_of(closed).seam->before, std::sin(glm::radians(5.0F)), 1e-4F);
}

TEST(CloseLoop, KeepsTheTravelAndAMeantTurnButNoDrift) {
    const Scene turning = edited(scene_of(make_traveller(2, 90)), {.closes_loop = true});
    EXPECT_TRUE(is_near(joint_position(turning, "j0", 1.0), glm::vec3(4, 0, 4) / glm::pi<float>(), 1e-3F));
    EXPECT_TRUE(is_near(glm::vec3(joint_matrix(turning, "j0", 1.0)[2]), kX, 1e-3F));
    const Scene drifting = edited(scene_of(make_traveller(2, 10)), {.closes_loop = true});
    EXPECT_TRUE(is_near(glm::vec3(joint_matrix(drifting, "j0", 1.0)[2]), kZ, 1e-3F));
    EXPECT_NEAR(joint_position(drifting, "j0", 1.0).z, 1.99F, 0.01F);
}

TEST(CloseLoop, KeepsTheFeetAtTheirHeightsUntilNearItsEnd) {
    Character demo = demo_character();
    demo.clips = {*find_named(demo.clips, "Walk")};
    const Scene open = edited(scene_of(demo), {FrameRange{0, 27}});
    const Scene closed = edited(open, {.frames = FrameRange{0, 27}, .closes_loop = true});
    EXPECT_LT(report_of(closed).seam->after, 1e-3F);
    for (const std::uint32_t foot : open.actor->clips.body().feet) {
        for (const double time : {0.2, 0.4, 0.6}) {
            EXPECT_NEAR(frame_at_time(closed, time).joint_position(foot).y,
                        frame_at_time(open, time).joint_position(foot).y, 0.005F);
        }
    }
}

TEST(CloseLoop, LeavesAClosedLoopAlone) {
    const auto bounce = [](float time) { return 30 * std::sin(kTurn * time / 2); };
    EXPECT_NEAR(bend_at(edited(bending(1, 30, bounce), {.closes_loop = true}), 29.0 / 30), bounce(29.0F / 30),
                1e-3F);
}

TEST(CloseLoop, AddsTheFrameThatALoopLeftOut) {
    const Scene closed =
        edited(bending(29.0 / 30, 30, [](float time) { return 30 * std::sin(kTurn * time); }),
               {.closes_loop = true});
    EXPECT_EQ(last_frame(*closed.current_clip()), 30);
    EXPECT_NEAR(bend_at(closed, 23.0 / 30), 30 * std::sin(kTurn * 23 / 30), 0.3F);
}

TEST(FaceForward, StartsAtTheOriginAndGoesAlongZ) {
    Character body = make_humanoid();
    Clip& clip = body.clips.emplace_back(Clip{.name = "walk", .duration = 1.0});
    const float height = body.skeleton.rest[0].translation.y;
    // It walks along X from (3, 5), with its hips swung 8° from that.
    clip.translations = {keyed(0, clip, [&](float time) { return glm::vec3(3 + 2 * time, height, 5); })};
    clip.rotations = {{.target = 0, .times = {0.0}, .values = {turn(98, kY)}}};
    const Scene scene = edited(scene_of(body), {.faces_forward = true});
    EXPECT_TRUE(is_near(joint_position(scene, "Hips", 0.0), {0, height, 0}));
    EXPECT_TRUE(is_near(joint_position(scene, "Hips", 1.0), {0, height, 2}));
    EXPECT_NEAR(report_of(scene).facing->degrees, -90.0F, 0.01F);
    EXPECT_NEAR(report_of(scene).facing->distance, std::hypot(3.0F, 5.0F), 1e-4F);
}

TEST(LockFeet, HoldsFeetThatSwayWithTheHipsAndKeepsBonesAndLoop) {
    Character body = make_humanoid();
    Clip& clip = body.clips.emplace_back(Clip{.name = "sway", .duration = 2.0});
    const glm::vec3 hips = body.skeleton.rest[0].translation;
    clip.translations = {
        keyed(0, clip, [&](float time) { return hips + 0.05F * std::sin(kTurn * time / 2) * kX; })};
    const Scene loose = scene_of(body);
    const Scene locked = edited(loose, {.locks_feet = true});
    for (const double time : {0.0, 0.5, 0.77, 1.5}) {
        for (const char* joint : {"LeftFoot", "RightToeBase"}) {
            EXPECT_TRUE(
                is_near(joint_position(locked, joint, time), joint_position(loose, joint, 0.0), 1e-3F))
                << time;
        }
        EXPECT_NEAR(
            glm::distance(joint_position(locked, "LeftLeg", time), joint_position(locked, "LeftFoot", time)),
            BodyPlan().shin, 1e-4F);
        EXPECT_TRUE(
            is_near(joint_position(locked, "Head", time), joint_position(loose, "Head", time), 0.005F));
    }
    EXPECT_LT(distance_between(frame_at_time(locked, 0.0), frame_at_time(locked, 2.0)), 1e-3F);
    EXPECT_NEAR(report_of(locked).feet->slide.before, 0.05F, 1e-3F);
}

TEST(LockFeet, MendsAWalkWhoseRootIsTooFast) {
    Character demo = demo_character();
    Clip walk = *find_named(demo.clips, "Walk");
    for (Track<glm::vec3>& track : walk.translations) {
        if (track.values.back().z - track.values.front().z > 0.5F) {
            map_track(track, [](const glm::vec3& value) { return value * glm::vec3(1, 1, 1.25F); });
        }
    }
    demo.clips = {walk};
    const Scene loose = scene_of(demo);
    ASSERT_TRUE(is_found(loose, "foot-slide"));
    const Scene locked = edited(loose, {.locks_feet = true});
    EXPECT_FALSE(is_found(locked, "foot-slide") || is_found(locked, "loop-pop"));
    EXPECT_LT(report_of(locked).feet->slide.after, 0.002F);
}

TEST(LockFeet, SaysThatATubeHasNone) {
    const Scene scene = edited(scene_of(make_traveller(1, 0)), {.locks_feet = true});
    EXPECT_TRUE(has(scene.character().warnings.at(0).message, "no legs"));
}

}  // namespace
}  // namespace sinew::test
