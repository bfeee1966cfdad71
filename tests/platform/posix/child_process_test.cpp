#include "engine/platform/child_process.h"

#include <csignal>
#include <thread>

#include "tests/support/expect.h"

namespace sinew::test {
namespace {

using namespace std::chrono_literals;

constexpr ChildLimits kRoomy{1U << 30U, 60s};

ChildEnd run(const std::function<void(const SendToParent&)>& work, ChildLimits limits,
             std::string* heard = nullptr, bool cancels = false) {
    const auto listen = [&](char tag, const std::string& payload) { heard->append(1, tag).append(payload); };
    return run_in_child_process(work, limits, {listen, [cancels] { return cancels; }});
}

void hang(const SendToParent& /*send*/) {
    std::this_thread::sleep_for(1h);
}

TEST(ChildProcess, DeliversMessagesLargerThanAPipeInOrder) {
    const std::string large(3'000'000, 'x');
    std::string heard;
    const auto work = [&](const SendToParent& send) {
        send('a', large);
        send('b', "");
    };
    EXPECT_EQ(run(work, kRoomy, &heard), ChildEnd::Finished);
    EXPECT_TRUE(heard == 'a' + large + 'b');
}

TEST(ChildProcess, SurvivesACrashAHangAndACancel) {
    EXPECT_EQ(run([](const SendToParent&) { std::raise(SIGSEGV); }, kRoomy), ChildEnd::Crashed);
    EXPECT_EQ(run([](const SendToParent&) { throw std::runtime_error("stray"); }, kRoomy), ChildEnd::Crashed);
    EXPECT_EQ(run(hang, {1U << 30U, 50ms}), ChildEnd::TimedOut);
    EXPECT_EQ(run(hang, kRoomy, nullptr, true), ChildEnd::Cancelled);
}

TEST(ChildProcess, CapsMemory) {
    std::string heard;
    const auto work = [](const SendToParent& send) {
        try {
            send('y', std::string(std::size_t{1} << 30U, 'x').substr(0, 1));
        } catch (const std::bad_alloc&) {
            send('n', "");
        }
    };
    run(work, {64U << 20U, 60s}, &heard);
    EXPECT_EQ(heard, "n");
}

}  // namespace
}  // namespace sinew::test
