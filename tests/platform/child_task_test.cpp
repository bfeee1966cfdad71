#include "engine/platform/child_task.h"

#include <cstdlib>
#include <thread>

#include "tests/support/expect.h"

namespace sinew::test {
namespace {

using namespace std::chrono_literals;

constexpr ChildLimits kRoomy{1U << 30U, 60s};

/// Made by a static initializer, as a library's tables are.
const std::string kGreeting = std::string("ready") + "!";
int count_of_runs = 0;

const ChildTask kEcho("echo", [](std::string_view request, const SendToParent& send) {
    ++count_of_runs;
    send('a', request);
    send('b', kGreeting);
});

const ChildTask kMisbehave("misbehave", [](std::string_view how, const SendToParent& send) {
    send('a', "begun");
    if (how == "throw") {
        throw std::runtime_error("stray");
    }
    if (how == "abort") {
        std::abort();
    }
    if (how == "hang") {
        std::this_thread::sleep_for(1h);
    }
    // The first page is never mapped.
    *reinterpret_cast<volatile char*>(how.size()) = 1;  // NOLINT(performance-no-int-to-ptr)
});

class Child : public testing::Test {
protected:
    ChildEnd run(const ChildTask& task, std::string_view request, ChildLimits limits = kRoomy,
                 bool cancels = false) {
        heard.clear();
        const auto listen = [&](char tag, const std::string& payload) {
            heard.append(1, tag).append(payload);
        };
        return task.run(request, limits, {listen, [&] { return cancels && !heard.empty(); }});
    }

    std::string heard;
};

TEST_F(Child, IsAnotherProcessWhoseMessagesArriveInOrderAtAnySize) {
    std::string large(3'000'000, '\0');
    std::iota(large.begin(), large.end(), 0);
    EXPECT_EQ(run(kEcho, large), ChildEnd::Finished);
    EXPECT_TRUE(heard == 'a' + large + "bready!");
    EXPECT_EQ(count_of_runs, 0);
}

TEST_F(Child, ACrashOfAnyKindIsReportedWithWhatCameBeforeIt) {
    for (const char* how : {"throw", "abort", "fault"}) {
        EXPECT_EQ(run(kMisbehave, how), ChildEnd::Crashed) << how;
        EXPECT_EQ(heard, "abegun") << how;
    }
}

TEST_F(Child, AHangEndsAtTheTimeLimitOrOnACancel) {
    EXPECT_EQ(run(kMisbehave, "hang", {1U << 30U, 50ms}), ChildEnd::TimedOut);
    EXPECT_EQ(run(kMisbehave, "hang", kRoomy, true), ChildEnd::Cancelled);
}

TEST(ChildProcess, RunsAClosureOnEverySystem) {
    const std::string word = "captured";
    std::string heard;
    const ChildListener listener{[&](char, const std::string& payload) { heard = payload; }};
    EXPECT_EQ(run_in_child_process([&](const SendToParent& send) { send('a', word); }, kRoomy, listener),
              ChildEnd::Finished);
    EXPECT_EQ(heard, word);
}

}  // namespace
}  // namespace sinew::test
