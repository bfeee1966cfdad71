#include "app/document/file_watcher.h"

#include "tests/support/expect.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

TEST(FileWatcher, ReportsASaveOnceItHasHeldStillAndOnlyOnce) {
    TempFolder folder;
    const Path file = folder.write("a.fbx", "1");
    FileWatcher watcher;
    watcher.watch({file, folder.write("b.fbx", "1")}, {});
    EXPECT_FALSE(watcher.poll());
    for (const char* part : {"12", "123"}) {
        folder.write("a.fbx", part);
        EXPECT_FALSE(watcher.poll());
    }
    EXPECT_TRUE(watcher.poll());
    EXPECT_EQ(watcher.take_saved(), std::vector{file});
    EXPECT_FALSE(watcher.poll());
}

}  // namespace
}  // namespace sinew::test
