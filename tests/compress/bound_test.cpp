#include <rapidcheck.h>
#include <tbb/task_arena.h>

#include "engine/asset/character_file.h"
#include "tests/support/compressed.h"
#include "tests/support/random_clips.h"
#include "tests/support/rigs.h"

// The promise, measured here from its definition and not by the compressor's own yardstick.
namespace sinew::test {
namespace {

/// A compressed clip cannot tell apart times that are within two ticks, of 4,096 to a frame. Such a key is
/// left out.
std::vector<double> frames_and_keys(const Clip& clip, int parts_of_a_frame = 1) {
    std::vector<double> all = {clip.duration};
    for (long part = 0; part <= (last_frame(clip) + 1) * parts_of_a_frame; ++part) {
        all.push_back(static_cast<double>(part) / parts_of_a_frame / clip.fps);
    }
    std::vector<double> times = all;
    for_each_track(clip, [&](const auto& track) {
        all.insert(all.end(), track.times.begin() + (track.is_constant() ? 1 : 0), track.times.end());
    });
    std::copy_if(all.begin() + std::ssize(times), all.end(), std::back_inserter(times), [&](double key) {
        return std::ranges::none_of(
            all, [&](double other) { return other != key && std::abs(other - key) * clip.fps < 2.3 / 4096; });
    });
    return times;
}

double worst_millimetres(const Character& raw, const Character& decoded, double distance = 0.03,
                         int parts_of_a_frame = 1) {
    const std::array scenes = {scene_of(raw), scene_of(decoded)};
    std::array<Frame, 2> frames;
    double worst = 0.0;
    for (const double time : frames_and_keys(raw.clips[0], parts_of_a_frame)) {
        for (const int side : {0, 1}) {
            evaluate_joints(scenes[side], time, frames[side]);
        }
        for (std::size_t joint = 0; joint < raw.skeleton.size(); ++joint) {
            const glm::dmat4 right = frames[0].model_pose.model_from_joint[joint];
            const glm::dmat4 found = frames[1].model_pose.model_from_joint[joint];
            for (int axis = 0; axis < 3; ++axis) {
                const double length = glm::length(right[axis]);
                const double along = length > 0.0 ? distance / length : 0.0;
                const double miss = glm::length(found[3] - right[3] + (found[axis] - right[axis]) * along);
                worst = std::isnan(miss) ? HUGE_VAL : std::max(worst, 1000 * miss);
            }
        }
    }
    return worst;
}

Character random_case(Dice& dice) {
    Character character = random_rig(dice, 1 + static_cast<int>(dice.engine() % 14), dice.engine() % 3 == 0);
    for (ScaleInheritance& mode : character.skeleton.inheritance) {
        mode = dice.engine() % 4 == 0 ? static_cast<ScaleInheritance>(dice.engine() % 3) : mode;
    }
    const int spans = std::array{0, 1, 2, 7, 32, 33, 70}[dice.engine() % 7];
    if (dice.engine() % 2 == 0) {
        add_captured_clip(dice, character, spans, dice.engine() % 2 == 0 ? 0.0F : 0.01F);
    } else {
        add_random_clip(dice, character, (spans + (dice.engine() % 2 == 0 ? 0.0 : 0.3)) / 30, 6);
    }
    character.clips[0].key_marks.resize(character.skeleton.size());
    return character;
}

TEST(Bound, HoldsForAnyRigClipAndStages) {
    EXPECT_TRUE(rc::check([] {
        const unsigned seed = *rc::gen::resize(100, rc::gen::noShrink(rc::gen::arbitrary<unsigned>()));
        Dice dice(seed);
        const Character raw = random_case(dice);
        CompressionOptions options{.error_mm = std::pow(10.0F, dice.between(-1.3F, 1.5F))};
        for (const StageName& stage : kStages) {
            options.stages.*stage.is_on = seed % 2 == 0 || dice.engine() % 2 == 0;
        }
        const Character decoded = compressed_copy(raw, options);
        RC_ASSERT(!decoded.clips[0].packed.empty());
        RC_ASSERT(worst_millimetres(raw, decoded) <= options.error_mm);
    }));
}

TEST(Bound, HoldsFarFromTheOriginEvenIfTheClipMustStayAsItIs) {
    EXPECT_TRUE(rc::check([] {
        const unsigned seed = *rc::gen::resize(100, rc::gen::noShrink(rc::gen::arbitrary<unsigned>()));
        Dice dice(seed);
        Character raw = random_rig(dice, 5, false);
        raw.skeleton.rest[0].translation = dice.vector() * std::pow(10.0F, dice.between(1, 7));
        add_captured_clip(dice, raw, 12, 0.0F);
        raw.clips[0].key_marks.resize(5);
        RC_ASSERT(worst_millimetres(raw, compressed_copy(raw)) <= 0.1);
    }));
}

Character chain_of(int joints, float length) {
    Character character;
    for (int joint = 0; joint < joints; ++joint) {
        character.skeleton.add({"j" + std::to_string(joint), joint - 1, {{0, length, 0}}});
    }
    return character;
}

TEST(Bound, HoldsAtTheEndOfALongChain) {
    for (const float length : {0.0F, 0.01F, 0.1F}) {
        Dice dice(1);
        Character raw = chain_of(150, length);
        add_captured_clip(dice, raw, 40, 0.001F);
        const Character decoded = compressed_copy(raw);
        EXPECT_LT(decoded.clips[0].packed.size(), 150 * 41 * 40 / 5) << length;
        EXPECT_FALSE(decoded.clips[0].packed.empty()) << length;
        EXPECT_LE(worst_millimetres(raw, decoded), 0.1) << length;
    }
}

TEST(Bound, HoldsWhileAJointShrinksToNothing) {
    Dice dice(2);
    Character raw = chain_of(6, 0.2F);
    add_captured_clip(dice, raw, 40, 0.0F);
    raw.clips[0].scales = {
        {2, Interpolation::Linear, {0.0, 0.5, 0.8, 1.3}, {{1, 1, 1}, {0, 0, 0}, {0, 0, 0}, {-1, 2, 1}}}};
    const Character decoded = compressed_copy(raw);
    EXPECT_FALSE(decoded.clips[0].packed.empty());
    EXPECT_LE(worst_millimetres(raw, decoded), 0.1);
}

/// A capture whose keys come at another rate than its frames.
Character keyed_at(double fps, int joints = 6, int spans = 60) {
    Dice dice(4);
    Character raw = chain_of(joints, 0.2F);
    add_captured_clip(dice, raw, spans, 0.001F);
    Clip& clip = raw.clips[0];
    clip.duration *= 30 / fps;
    for_each_track(clip, [&](auto& track) {
        std::ranges::for_each(track.times, [&](double& time) { time *= 30 / fps; });
    });
    return raw;
}

TEST(Bound, HoldsAtKeysOfAnotherRateAndCostsLittleMore) {
    const std::size_t on_frames = compressed_copy(keyed_at(30)).clips[0].packed.size();
    for (const double fps : {60.0, 24.0, 31.7}) {
        const Character raw = keyed_at(fps);
        const Character decoded = compressed_copy(raw);
        EXPECT_LE(worst_millimetres(raw, decoded), 0.1) << fps;
        EXPECT_LT(decoded.clips[0].packed.size(), 2 * on_frames) << fps;
        EXPECT_EQ(decoded.clips[0].fps, 30);
    }
}

TEST(Bound, HoldsAtAFewKeysBetweenFramesAndCostsLittleMore) {
    Character raw = keyed_at(30);
    const std::size_t without = compressed_copy(raw).clips[0].packed.size();
    for (const double frame : {3.5, 17.3, 17.31, 40.987}) {
        add_kink(raw.clips[0].rotations[0], frame / 30, turn(1, kX));
    }
    const Character decoded = compressed_copy(raw);
    EXPECT_LE(worst_millimetres(raw, decoded), 0.1);
    EXPECT_LT(decoded.clips[0].packed.size(), without * 4 / 3);
}

TEST(Bound, WhatRemainsBetweenFramesIsReportedAndBoundOnRequest) {
    Character raw = chain_of(2, 1.0F);
    // At rest on every frame, it swings out by a quarter of its tangent times a frame in between: 50 mm.
    Track<glm::vec3> track{1, Interpolation::Cubic};
    for (int frame = 0; frame <= 6; ++frame) {
        track.times.push_back(frame / 30.0);
        track.values.push_back(kY);
        track.in_tangents.push_back((frame % 2 == 0 ? 6.0F : -6.0F) * kX);
    }
    track.out_tangents = track.in_tangents;
    raw.clips = {{.duration = 0.2, .translations = {track}}};
    EXPECT_NEAR(compress_clip(raw, raw.clips[0], {})->between_frames_mm, 50, 0.1);
    EXPECT_LE(compress_clip(raw, raw.clips[0], {.between_frames = true})->between_frames_mm, 0.1);
    EXPECT_LE(worst_millimetres(raw, compressed_copy(raw, {.between_frames = true}), 0.03, 101), 0.1);
}

TEST(Bound, HoldsBetweenFramesForAnyRigAndClip) {
    for (unsigned seed = 0; seed < 30; ++seed) {
        Dice dice(seed);
        const Character raw = random_case(dice);
        const CompressionOptions options{.error_mm = 1, .between_frames = true};
        const Character decoded = compressed_copy(raw, options);
        EXPECT_FALSE(decoded.clips[0].packed.empty()) << seed;
        EXPECT_LE(worst_millimetres(raw, decoded, 0.03, 13), 1) << seed;
    }
}

TEST(Bound, TheBytesDoNotDependOnTheNumberOfCores) {
    Dice dice(6);
    Character raw = random_rig(dice, 12, true);
    add_captured_clip(dice, raw, 700, 0.002F);
    std::string alone;
    tbb::task_arena(1).execute([&] { alone = compress_clip(raw, raw.clips[0], {})->clip.packed; });
    EXPECT_FALSE(alone.empty());
    EXPECT_EQ(compress_clip(raw, raw.clips[0], {})->clip.packed, alone);
}

TEST(Bound, AGlitchInACaptureCostsOnlyItsOwnBlock) {
    Character raw = keyed_at(30, 3, 640);
    const std::size_t without = compressed_copy(raw).clips[0].packed.size();
    raw.clips[0].rotations[0].values[300] *= turn(14, kZ);
    EXPECT_LT(compressed_copy(raw).clips[0].packed.size(), without + 300);
}

TEST(Bound, AFarNodeThatStandsStillCostsTheOthersNothing) {
    Dice dice(3);
    Character raw = chain_of(6, 0.2F);
    add_captured_clip(dice, raw, 40, 0.0F);
    const std::string alone = compressed_copy(raw).clips[0].packed;
    raw.skeleton.add({"sun", kNoJoint, {{0, 1e5F, 0}}});
    EXPECT_EQ(compressed_copy(raw).clips[0].packed, alone);
}

TEST(Bound, HoldsAtTheDistanceThatIsAskedFor) {
    Dice dice(2);
    Character raw = chain_of(1, 0.0F);
    add_captured_clip(dice, raw, 60, 0.01F);
    ASSERT_FALSE(raw.clips[0].rotations.empty());
    EXPECT_GT(worst_millimetres(raw, compressed_copy(raw), 1.0), 0.5);
    EXPECT_LE(worst_millimetres(raw, compressed_copy(raw, {.distance_mm = 1000}), 1.0), 0.1);
    EXPECT_LE(worst_millimetres(raw, compressed_copy(raw, {.joint_distances_mm = {{"j0", 1000}}}), 1.0), 0.1);
}

TEST(Bound, TheSkinGivesTheDistanceToAJointsFurthestVertex) {
    Character tube = make_tube(2, 3);
    tube.skeleton.add({"bare", 1});
    const float height = position_of(plain_rest_matrices(tube.skeleton)[1]).y;
    const std::vector<float> distances = measuring_distances(tube, {.uses_skin = true});
    EXPECT_NEAR(distances[1], std::hypot(1 - height, kTubeRadius), 1e-5);
    EXPECT_FLOAT_EQ(distances[2], 0.03F);
}

TEST(Bound, TheReportedErrorIsTheOneThatDecodingShows) {
    Dice dice(5);
    Character raw = random_rig(dice, 12, false);
    add_captured_clip(dice, raw, 50, 0.005F);
    const CompressedClip result = compress_clip(raw, raw.clips[0], {.error_mm = 1}).value();
    const double measured = worst_millimetres(raw, compressed_copy(raw, {.error_mm = 1}));
    // It looks along both directions of each axis, so it may find more.
    EXPECT_GE(result.max_error_mm(), measured - 1e-4);
    EXPECT_GT(measured, 0.8);
    EXPECT_EQ(result.errors.size(), 51);
    EXPECT_EQ(result.raw_bytes, 51 * 12 * 40);
    Character with = raw;
    Character without = raw;
    with.clips = {result.clip};
    without.clips.clear();
    EXPECT_EQ(result.bytes, encode_character(with).size() - encode_character(without).size());
}

TEST(Bound, AClipThatCannotKeepItIsLeftAsItIsWithTheReason) {
    Character tube = make_tube();
    add_turn(tube, 1, kY, 90);
    tube.skeleton.rest[0].translation.x = 1e5F;
    EXPECT_TRUE(has(compress_clip(tube, tube.clips[0], {})->why_left, "nearer to the origin"));
    tube.clips[0].duration = 1e7;
    const CompressedClip result = compress_clip(tube, tube.clips[0], {}).value();
    EXPECT_TRUE(has(result.why_left, "300,000,001 frames"));
    EXPECT_EQ(result.clip.rotations.size(), 1);
}

}  // namespace
}  // namespace sinew::test
