#include <set>
#include <thread>

#include <gmock/gmock.h>

#include "engine/platform/crash.h"
#include "engine/platform/file_system.h"
#include "engine/platform/paths.h"
#include "tests/support/expect.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

TEST(Files, AFailedWriteLeavesNothingBehind) {
    const TempFolder folder;
    const Path file = folder.write("a.txt", "old");
    ASSERT_TRUE(write_file_atomically(file, "new"));
    EXPECT_EQ(*read_file(file, 100), "new");
    const Status failed = write_file_atomically(folder.path() / "missing/b.txt", "x");
    ASSERT_FALSE(failed);
    EXPECT_TRUE(has(failed.error().message(), "b.txt"));
    EXPECT_EQ(std::distance(std::filesystem::directory_iterator(folder.path()), {}), 1);
}

TEST(Files, RefusesFoldersAndFilesBeyondTheLimit) {
    const TempFolder folder;
    EXPECT_TRUE(has(read_file(folder.path(), 100).error().cause, "folder"));
    EXPECT_TRUE(has(read_file(folder.write("a", "12345"), 4).error().cause, "limit"));
}

TEST(Files, AUnicodePathOfOver260CharactersIsWrittenListedAndRead) {
    const TempFolder folder;
    const Path deep = folder.path() / std::string(120, 'a') / "角色 ü" / std::string(200, 'b');
    make_folders(deep);
    ASSERT_TRUE(write_file_atomically(deep / "😀.txt", "old"));
    ASSERT_TRUE(write_file_atomically(deep / "😀.txt", "newer"));
    EXPECT_EQ(*read_file(deep / "😀.txt", 100), "newer");
    EXPECT_EQ(file_status(deep / "😀.txt").size, 5U);
    EXPECT_THAT(*list_folder(deep), testing::ElementsAre(testing::Field(&FolderEntry::name, "😀.txt")));
    EXPECT_TRUE(is_same_file(deep / ".." / deep.filename(), deep));
    EXPECT_EQ(real_path(deep / "absent.txt"), real_path(deep) / "absent.txt");
    remove_file(deep / "😀.txt");
    EXPECT_FALSE(path_exists(deep / "😀.txt"));
}

TEST(Files, TwoSavesInOneSecondHaveDifferentTimes) {
    const TempFolder folder;
    std::set<std::filesystem::file_time_type> times;
    for (int save = 0; save < 3; ++save) {
        times.insert(file_status(folder.write("a", "same")).write_time);
        std::this_thread::sleep_for(std::chrono::milliseconds(40));
    }
    EXPECT_EQ(times.size(), 3U);
}

TEST(Paths, ALatin1NameIsAPathOnEverySystem) {
    EXPECT_EQ(path_from_text("h\xE4ut.png").string(), kPathsHaveDrives ? "häut.png" : "h\xE4ut.png");
}

TEST(Paths, TheWayToAFileHasForwardSlashes) {
    const TempFolder folder;
    EXPECT_EQ(portable_text(relative_path(folder.path() / "a" / "b.fbx", folder.path() / "c")), "../a/b.fbx");
}

TEST(RunLock, HasOneHolderAtATime) {
    const TempFolder folder;
    std::optional<RunLock> first(folder.path() / "a.lock");
    EXPECT_TRUE(first->is_held());
    EXPECT_FALSE(RunLock(folder.path() / "a.lock").is_held());
    first.reset();
    EXPECT_TRUE(RunLock(folder.path() / "a.lock").is_held());
}

}  // namespace
}  // namespace sinew::test
