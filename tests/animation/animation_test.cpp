#include "engine/animation/playback.h"
#include "tests/support/expect.h"
#include "tests/support/rigs.h"

namespace sinew::test {
namespace {

TEST(Track, StepsHoldUntilTheirKeyEvenWhenItsTimeIsRounded) {
    const Track<float> track{.interpolation = Interpolation::Step, .times = {0, 7.0 / 30}, .values = {1, 2}};
    EXPECT_EQ(sample(track, 0.2332), 1);
    EXPECT_EQ(sample(track, 0.233333), 2);
}

TEST(Track, HoldsItsEndsAndIsLinearBetween) {
    const Track<float> track{.times = {1, 3}, .values = {10, 20}};
    EXPECT_EQ(sample(track, -5), 10);
    EXPECT_FLOAT_EQ(sample(track, 1.5), 12.5F);
    EXPECT_EQ(sample(track, 99), 20);
}

TEST(Track, CubicTangentsArePerSecond) {
    const Track<float> square{.interpolation = Interpolation::Cubic,
                              .times = {0, 2},
                              .values = {0, 4},
                              .in_tangents = {0, 4},
                              .out_tangents = {0, 4}};
    EXPECT_FLOAT_EQ(sample(square, 0.5), 0.25F);
}

/// A parent stretched twice along X, with a child one metre out and turned a quarter about Z.
glm::mat4 child_of_stretched_parent(ScaleInheritance inheritance) {
    Character character;
    character.skeleton.add({.name = "parent", .rest = {.scale = {2, 1, 1}}});
    character.skeleton.add(
        {.name = "child", .parent = 0, .rest = {kX, turn(90, kZ)}, .inheritance = inheritance});
    return joint_matrix(scene_of(character), "child");
}

TEST(ScaleInheritance, FullStretchesAlongTheParentsAxis) {
    const glm::mat4 child = child_of_stretched_parent(ScaleInheritance::Full);
    EXPECT_TRUE(is_near(child[0], kY));
    EXPECT_TRUE(is_near(child[1], -2.0F * kX));
    EXPECT_TRUE(is_near(child[3], 2.0F * kX));
}

TEST(ScaleInheritance, PerAxisStretchesAlongTheChildsOwn) {
    const glm::mat4 child = child_of_stretched_parent(ScaleInheritance::PerAxis);
    EXPECT_TRUE(is_near(child[0], 2.0F * kY));
    EXPECT_TRUE(is_near(child[1], -kX));
}

TEST(ScaleInheritance, CompensatedMovesTheChildWithoutScalingIt) {
    const glm::mat4 child = child_of_stretched_parent(ScaleInheritance::Compensated);
    EXPECT_TRUE(is_near(child[0], kY));
    EXPECT_TRUE(is_near(child[1], -kX));
    EXPECT_TRUE(is_near(child[3], 2.0F * kX));
}

Playhead after(double seconds, LoopMode mode, bool is_reversed = false) {
    Playhead head{.time = 1.5, .is_reversed = is_reversed, .is_playing = true};
    advance(head, seconds, {1.0, 3.0}, mode);
    return head;
}

TEST(Playback, LoopsAnyNumberOfTimesInEitherDirection) {
    EXPECT_DOUBLE_EQ(after(20.25, LoopMode::Loop).time, 1.75);
    EXPECT_DOUBLE_EQ(after(1.0, LoopMode::Loop, true).time, 2.5);
}

TEST(Playback, PingPongTurnsAtEachEnd) {
    EXPECT_DOUBLE_EQ(after(2.0, LoopMode::PingPong).time, 2.5);
    EXPECT_TRUE(after(2.0, LoopMode::PingPong).is_reversed);
    EXPECT_DOUBLE_EQ(after(4.0, LoopMode::PingPong).time, 1.5);
    EXPECT_FALSE(after(4.0, LoopMode::PingPong).is_reversed);
}

TEST(Playback, OnceStopsAtTheEnd) {
    EXPECT_EQ(after(9.0, LoopMode::Once).time, 3.0);
    EXPECT_FALSE(after(9.0, LoopMode::Once).is_playing);
}

}  // namespace
}  // namespace sinew::test
