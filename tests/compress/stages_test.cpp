#include "engine/animation/packed_sampler.h"
#include "engine/asset/packed/unpack.h"
#include "engine/import/bind_clips.h"
#include "engine/scene/motion_guides.h"
#include "tests/support/allocations.h"
#include "tests/support/compressed.h"
#include "tests/support/random_clips.h"
#include "tests/support/rigs.h"

namespace sinew::test {
namespace {

constexpr Stages kNone{false, false, false, false, false, false};

CompressionOptions only(std::initializer_list<bool Stages::*> stages, float error_mm = 0.1F) {
    CompressionOptions options{error_mm, kNone};
    for (const auto stage : stages) {
        options.stages.*stage = true;
    }
    return options;
}

/// One joint that slides along X, with a key at each of 60 frames.
Character sliding(const std::function<float(int frame)>& x) {
    Character character;
    character.skeleton.add({"j0"});
    Track<glm::vec3>& track = character.clips.emplace_back(Clip{.duration = 2}).translations.emplace_back();
    for (int frame = 0; frame <= 60; ++frame) {
        track.times.push_back(frame / 30.0);
        track.values.emplace_back(x(frame), 0, 0);
    }
    return character;
}

Character captured(int joints = 10, int spans = 45) {
    Dice dice(1);
    Character character = random_rig(dice, joints, false);
    add_captured_clip(dice, character, spans, 0.002F);
    return character;
}

std::vector<PackedTrack> tracks_of(const Character& raw, const CompressionOptions& options) {
    const PackedClip packed(raw, compressed_copy(raw, options).clips[0]);
    return {packed.tracks().begin(), packed.tracks().end()};
}

TEST(Stages, WithNoneAJointTakesFortyBytesAFrame) {
    const std::size_t bytes = compressed_copy(captured(), only({})).clips[0].packed.size();
    EXPECT_GE(bytes, 10 * 46 * 40);
    EXPECT_LE(bytes, 10 * 46 * 40 + 10 * 4);
}

TEST(Stages, ATrackAtRestIsDroppedAndAConstantKeepsOneValue) {
    EXPECT_TRUE(tracks_of(sliding([](int) { return 0.0F; }), {}).empty());
    const Character held = compressed_copy(sliding([](int) { return 0.5F; }));
    EXPECT_LE(held.clips[0].packed.size(), 12);
    EXPECT_FALSE(animates_anything(held.clips[0]));
    EXPECT_TRUE(is_near(joint_position(scene_of(held), "j0", 1.0), {0.5F, 0, 0}));
}

TEST(Stages, LinearKeysAreKeptOnlyAtCorners) {
    const Character raw = sliding([](int frame) { return 0.01F * static_cast<float>(std::abs(frame - 17)); });
    const Character decoded = compressed_copy(raw, only({&Stages::constants, &Stages::linear}));
    const PackedClip packed(raw, decoded.clips[0]);
    ASSERT_EQ(packed.tracks()[0].codec.header.key_count, 3);
    EXPECT_EQ(packed.key(packed.tracks()[0], 1).tick, 17 * kTicksPerFrame);
}

TEST(Stages, ASplineFollowsACurveWithFarFewerKeysThanLines) {
    const Character raw = sliding(
        [](int frame) { return 0.1F * std::cos(glm::two_pi<float>() * static_cast<float>(frame) / 60); });
    const auto keys = [&](bool Stages::*stage) {
        return tracks_of(raw, only({&Stages::constants, stage}, 0.5F))[0].codec.header.key_count;
    };
    EXPECT_LT(1.5 * keys(&Stages::spline), keys(&Stages::linear));
}

TEST(Stages, SixteenBitsTakeFortyEightForAVectorAndForARotation) {
    const std::vector<PackedTrack> tracks =
        tracks_of(captured(), only({&Stages::constants, &Stages::sixteen_bits}, 1));
    ASSERT_GT(tracks.size(), 5);
    for (const PackedTrack& track : tracks) {
        EXPECT_EQ(track.codec.value_bits, 48);
    }
}

TEST(Stages, EachMakesCapturedMotionSmallerThanThoseBeforeIt) {
    CompressionOptions options = only({}, 3);
    const Character raw = captured(10, 150);
    std::size_t before = compressed_copy(raw, options).clips[0].packed.size();
    for (const StageName& stage : kStages) {
        options.stages.*stage.is_on = true;
        const std::size_t bytes = compressed_copy(raw, options).clips[0].packed.size();
        EXPECT_LT(bytes, std::exchange(before, bytes)) << stage.word;
    }
}

TEST(Stages, ALoopEndsExactlyAsItStarts) {
    Character raw = captured();
    // The root travels, and so its error differs from end to end.
    raw.clips[0].translations[0].values.back().x += 0.05F;
    for (const CompressionOptions& options :
         {CompressionOptions{1}, only({&Stages::constants, &Stages::spline, &Stages::variable_bits}, 1),
          only({&Stages::constants, &Stages::linear, &Stages::sixteen_bits}, 1)}) {
        const Scene scene = scene_of(compressed_copy(raw, options));
        const Pose first = frame_at_time(scene, 0).local_pose;
        const Pose last = frame_at_time(scene, 1.5).local_pose;
        for (std::size_t joint = 0; joint < first.joint_count(); ++joint) {
            EXPECT_LT(angle_between(first.transform(joint).rotation, last.transform(joint).rotation), 1e-6F)
                << joint;
        }
    }
}

TEST(Stages, AWheelThatSpinsManyTimesTakesFewKeysAndLoops) {
    Character raw = sliding([](int) { return 0.0F; });
    Track<glm::quat>& track =
        raw.clips[0].rotations.emplace_back(Track<glm::quat>{.times = raw.clips[0].translations[0].times});
    for (int frame = 0; frame <= 60; ++frame) {
        track.values.push_back(turn(18.0F * static_cast<float>(frame), kZ));
    }
    EXPECT_LT(tracks_of(raw, {})[0].codec.header.key_count, 16);
    const Scene scene = scene_of(compressed_copy(raw));
    EXPECT_TRUE(is_near(joint_matrix(scene, "j0", 5.5 / 30)[0], turn(99, kZ) * kX, 4e-3F));
    EXPECT_TRUE(is_near(joint_matrix(scene, "j0", 2)[0], joint_matrix(scene, "j0", 0)[0], 1e-6F));
}

TEST(Stages, StepsAndJumpsStayWhereTheyAreEvenBetweenFrames) {
    Character steps = sliding([](int) { return 0.0F; });
    Character jumps = steps;
    steps.clips[0].translations = {{0, Interpolation::Step, {0.0, 0.51, 1.0}, {0.0F * kX, kX, 3.0F * kX}}};
    jumps.clips[0].translations = {
        {0, Interpolation::Linear, {0.0, 0.51, 0.51, 1.0, 1.0}, {0.0F * kX, 0.0F * kX, kX, kX, 3.0F * kX}}};
    for (const CompressionOptions& options : {CompressionOptions(), only({})}) {
        for (const Character& raw : {steps, jumps}) {
            Character decoded = compressed_copy(raw, options);
            const Scene packed = scene_of(decoded);
            decoded.clips[0] = unpacked(decoded, decoded.clips[0]);
            for (const Scene& scene : {packed, scene_of(decoded)}) {
                for (const auto& [time, x] : {std::pair(0.5099, 0.0F),
                                              {0.5101, 1.0F},
                                              {0.9999, 1.0F},
                                              {0.999999, 3.0F},
                                              {2.0, 3.0F}}) {
                    EXPECT_TRUE(is_near(joint_position(scene, "j0", time), x * kX)) << time;
                }
            }
        }
    }
}

TEST(Stages, ShapesKeepTheBoundOnTheirVerticesAndVisibilityIsExact) {
    Character raw = make_tube();
    Clip clip = sliding([](int) { return 0.0F; }).clips[0];
    for (const float pace : {0.2F, 0.33F}) {
        const std::uint32_t property = raw.add({PropertyKind::MorphWeight, std::to_string(pace)});
        raw.meshes[0].morphs.push_back({property, {{1.0F, {{0, {0.4F, 0, 0}}}}}});
        Track<float>& track = clip.properties.emplace_back(
            Track<float>{.target = property, .times = clip.translations[0].times});
        for (int frame = 0; frame <= 60; ++frame) {
            track.values.push_back(0.5F + 0.5F * std::sin(pace * static_cast<float>(frame)));
        }
    }
    clip.properties.push_back({raw.meshes[0].visibility, Interpolation::Step, {0.0, 0.7}, {1.0F, 0.0F}});
    raw.clips = {clip};
    const Character decoded = compressed_copy(raw);
    EXPECT_LT(decoded.clips[0].packed.size(), 2 * 61 * 4 / 2);
    const std::array scenes = {scene_of(raw), scene_of(decoded)};
    for (int frame = 0; frame <= 60; ++frame) {
        EXPECT_TRUE(is_near(skinned(scenes[1], frame / 30.0).positions[0],
                            skinned(scenes[0], frame / 30.0).positions[0], 1e-4F));
        EXPECT_EQ(frame_at_time(scenes[1], frame / 30.0).meshes[0].is_visible, frame < 21);
    }
}

TEST(Stages, BetweenFramesWavesFollowACurveAndLeaveLinesStraight) {
    const auto x_at = [](double frame) { return static_cast<float>(0.3 * std::sin(0.5 * frame)); };
    Character raw = sliding(x_at);
    const auto halfway = [&] {
        return joint_position(scene_of(compressed_copy(raw, only({&Stages::constants, &Stages::waves}))),
                              "j0", 9.5 / 30)
            .x;
    };
    EXPECT_NEAR(halfway(), (x_at(9) + x_at(10)) / 2, 1e-4);
    Track<glm::vec3>& track = raw.clips[0].translations[0];
    track.interpolation = Interpolation::Cubic;
    for (int frame = 0; frame <= 60; ++frame) {
        track.in_tangents.emplace_back(4.5 * std::cos(0.5 * frame), 0, 0);
    }
    track.out_tangents = track.in_tangents;
    EXPECT_NEAR(halfway(), x_at(9.5), 7e-4);  // The straight line is 9 mm away.
}

TEST(Compressing, StopsWhenAskedAndKeepsWhatWasFinished) {
    Character raw = captured();
    EXPECT_FALSE(compress_clip(raw, raw.clips[0], {}, [](float done) { return done < 0.5F; }));
    raw.clips.push_back(raw.clips[0]);
    CompressedClips results;
    compress_clips(raw, std::array<std::size_t, 1>{1}, {}, results);
    compress_clips(raw, std::array<std::size_t, 1>{0}, {}, results, [](float) { return false; });
    EXPECT_FALSE(results.at(0));
    EXPECT_TRUE(results.at(1));
}

TEST(Compressing, ASceneShowsTheDecodedPoseKeepsTheRawOneAndDoesNotAllocate) {
    Scene scene = scene_of(captured());
    const glm::vec3 raw = joint_position(scene, "j9", 0.5);
    CompressedClips results;
    compress_clips(scene.character(), scene.clips_in_use(), {50}, results);
    Frame frame = frame_at_time(scene, 0.5);
    scene.compression = {
        true, {50}, std::make_shared<const CompressedActor>(scene.actor, CompressionOptions{50}, results)};
    evaluate(scene, 0.5, frame);
    EXPECT_FALSE(is_near(frame.joint_position(9), raw, 1e-3F));
    EXPECT_TRUE(is_near(frame.joint_position(9), raw, 0.05F));
    MotionGuides guides;
    find_raw_pose(scene, 0.5, {}, {}, frame, guides);
    EXPECT_EQ(guides.raw.joint_position(9), raw);
    EXPECT_EQ(count_allocations([&] { evaluate(scene, 1.23, frame); }), 0);
}

TEST(Compressing, ACompressedClipBindsToARigWithAnotherRestPose) {
    Character raw = captured();
    raw.clips[0].key_marks.resize(10);
    Character by_bytes = raw;
    by_bytes.clips.clear();
    by_bytes.skeleton.rest[raw.clips[0].rotations[0].target].rotation = turn(40, kX);
    Character by_tracks = by_bytes;
    bind_clips(compressed_copy(raw), "a.sinew", by_bytes);
    bind_clips(raw, "a.fbx", by_tracks);
    for (const char* joint : {"j0", "j4", "j9"}) {
        EXPECT_TRUE(is_near(joint_position(scene_of(by_bytes), joint, 0.5),
                            joint_position(scene_of(by_tracks), joint, 0.5), 1e-4F));
    }
}

TEST(Compressing, WhatIsCompressedAlreadyOnlyGetsSmaller) {
    const Character once = compressed_copy(captured(), {1});
    EXPECT_TRUE(has(compress_clip(once, once.clips[0], {0.01F})->why_left, "compressed already"));
    EXPECT_LT(compress_clip(once, once.clips[0], {20})->clip.packed.size(), once.clips[0].packed.size());
}

}  // namespace
}  // namespace sinew::test
