#include <rapidcheck.h>

#include "engine/asset/character_file.h"
#include "tests/support/compressed.h"
#include "tests/support/random_clips.h"
#include "tests/support/rigs.h"

// The promise, measured here from its definition and not by the compressor's own yardstick.
namespace sinew::test {
namespace {

double worst_millimetres(const Character& raw, const Character& decoded, double distance = 0.03) {
    const std::array scenes = {scene_of(raw), scene_of(decoded)};
    std::array<Frame, 2> frames;
    double worst = 0.0;
    for (long frame = 0; frame <= last_frame(raw.clips[0]) + 1; ++frame) {
        for (const int side : {0, 1}) {
            evaluate_joints(scenes[side], static_cast<double>(frame) / raw.clips[0].fps, frames[side]);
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
