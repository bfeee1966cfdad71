#include "engine/platform/threads.h"

#include <atomic>
#include <thread>

namespace sinew::test {
namespace {

TEST(AllCores, EachIndexIsWorkedOnOnceAlsoInALoopWithinTheLoop) {
    std::vector<std::atomic<int>> visits(50 * 20);
    for_each_on_all_cores(50, [&](std::size_t outer) {
        for_each_on_all_cores(20, [&](std::size_t inner) { ++visits[20 * outer + inner]; });
    });
    EXPECT_EQ(std::count(visits.begin(), visits.end(), 1), std::ssize(visits));
}

TEST(AllCores, ItFailsAsAPlainLoopWouldWhicheverThrowsFirst) {
    try {
        for_each_on_all_cores(100, [](std::size_t index) {
            std::this_thread::sleep_for(std::chrono::milliseconds(index == 3 ? 20 : 0));
            if (index >= 3) {
                throw std::runtime_error(std::to_string(index));
            }
        });
        ADD_FAILURE();
    } catch (const std::runtime_error& error) {
        EXPECT_STREQ(error.what(), "3");
    }
}

TEST(AllCores, TheWatcherRunsOnTheCallersThreadAndSeesTheEnd) {
    std::atomic<int> done = 0;
    int seen = 0;
    for_each_on_all_cores(
        30, [&](std::size_t) { ++done; },
        [&, caller = std::this_thread::get_id()] {
            EXPECT_EQ(std::this_thread::get_id(), caller);
            seen = done;
        });
    EXPECT_EQ(seen, 30);
}

}  // namespace
}  // namespace sinew::test
