#include "app/document/transport.h"

#include "tests/support/expect.h"

namespace sinew::test {
namespace {

TEST(Transport, StepsWrapInsideTheLoopRange) {
    const Clip clip{.duration = 2.0, .fps = 10};
    Transport transport;
    transport.set_loop_range(clip, 5, 8);
    transport.go_to_frame(clip, 8);
    transport.step(clip, 1);
    EXPECT_DOUBLE_EQ(transport.head.time, 0.5);
    transport.set_loop_range(clip, -3, 99);
    EXPECT_FALSE(transport.loop_range);
}

TEST(Transport, PlayingOnceStartsAgainFromTheEndAndPausesOnAFrame) {
    const Clip clip{.duration = 2.0, .fps = 10};
    Transport transport{.head = {.time = 2.0}, .mode = LoopMode::Once};
    transport.play(clip, false);
    EXPECT_EQ(transport.head.time, 0.0);
    transport.head.time = 0.47;
    transport.pause(clip);
    EXPECT_DOUBLE_EQ(transport.head.time, 0.5);
}

TEST(Transport, StepsFromKeyToKey) {
    const std::vector keys = {0.0F, 0.3F, 0.9F};
    Transport transport{.head = {.time = 0.3}};
    transport.step_to_key(keys, 1);
    transport.step_to_key(keys, 1);
    EXPECT_NEAR(transport.head.time, 0.9, 1e-6);
    transport.step_to_key(keys, -1);
    EXPECT_NEAR(transport.head.time, 0.3, 1e-6);
}

}  // namespace
}  // namespace sinew::test
