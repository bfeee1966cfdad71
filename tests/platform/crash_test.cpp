#include "engine/platform/crash.h"

#include <cstdlib>
#include <thread>

#include "engine/platform/child_task.h"
#include "engine/platform/paths.h"
#include "tests/support/expect.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

/// The report's own name says how to crash.
const ChildTask kCrash("crash", [](std::string_view report, const SendToParent& /*send*/) {
    report_crashes_to(report);
    note_for_crash("Last file opened", "old.fbx");
    note_for_crash("Last file opened", "角色.fbx");
    if (report.ends_with("abort")) {
        std::abort();
    }
    // The first page is never mapped.
    // NOLINTNEXTLINE(performance-no-int-to-ptr)
    std::thread([&] { *reinterpret_cast<volatile char*>(report.size()) = 1; }).join();
});

TEST(Crash, OnAnyThreadLeavesItsCauseAndTheLatestNotesInAFolderThatItMakes) {
    const TempFolder folder;
    for (const std::string how : {"abort", "fault"}) {
        const Path file = folder.path() / "ü" / "crashes" / how;
        ASSERT_EQ(kCrash.run(file.string(), {4ULL << 30U, std::chrono::seconds(60)}, {}), ChildEnd::Crashed);
        const std::string report = read_file(file, 10'000).or_throw();
        // C0000005 is Windows' STATUS_ACCESS_VIOLATION.
        EXPECT_TRUE(has(report, how == "abort" ? "an abort" : (kPathsHaveDrives ? "C0000005" : "SIGSEGV")));
        EXPECT_TRUE(has(report, "\nLast file opened: 角色.fbx\n"));
        EXPECT_FALSE(has(report, "old.fbx"));
    }
}

}  // namespace
}  // namespace sinew::test
