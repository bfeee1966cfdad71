#include <thread>

#include "engine/platform/child_task.h"
#include "engine/platform/file_system.h"
#include "engine/platform/paths.h"
#include "engine/platform/piped_program.h"
#include "engine/platform/windows/win32.h"
#include "tests/support/expect.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

using namespace std::chrono_literals;

// The expected paths are those of Microsoft's "File path formats on Windows systems".
TEST(WindowsPaths, AShareIsARootLikeADrive) {
    const Path share = R"(\\server\art\hero\..\rigs\a.fbx)";
    EXPECT_TRUE(is_absolute_path(share));
    EXPECT_FALSE(is_absolute_path(R"(\art\a.fbx)"));
    EXPECT_EQ(normal_path(share).string(), R"(\\server\art\rigs\a.fbx)");
    EXPECT_EQ(normal_path("//server/art/../../a.fbx").string(), R"(\\server\art\a.fbx)");
    EXPECT_EQ(absolute_path(share).string(), R"(\\server\art\rigs\a.fbx)");
    EXPECT_EQ(joined_path(R"(C:\scenes)", share).string(), share.string());
    EXPECT_EQ(portable_text(normal_path(share)), "//server/art/rigs/a.fbx");
}

TEST(WindowsPaths, AWayIsRelativeOnlyWithinOneDriveOrShare) {
    const auto way = [](const char* to, const char* from) { return portable_text(relative_path(to, from)); };
    EXPECT_EQ(way(R"(\\server\art\rigs\a.fbx)", R"(\\SERVER\Art\scenes)"), "../rigs/a.fbx");
    EXPECT_EQ(way(R"(\\server\art\a.fbx)", R"(\\server\sound)"), "//server/art/a.fbx");
    EXPECT_EQ(way(R"(\\server\art\a.fbx)", R"(C:\scenes)"), "//server/art/a.fbx");
    EXPECT_EQ(way(R"(D:\art\a.fbx)", R"(C:\scenes)"), "D:/art/a.fbx");
}

TEST(WindowsPaths, ALongPathIsGivenToTheSystemInItsExtendedForm) {
    const std::string name(250, 'a');
    EXPECT_EQ(system_path("C:/x/../" + name).string(), R"(\\?\C:\)" + name);
    EXPECT_EQ(system_path("//server/art/" + name).string(), R"(\\?\UNC\server\art\)" + name);
    EXPECT_EQ(absolute_path(R"(\\?\UNC\server\art\a)").string(), R"(\\server\art\a)");
}

class HeldFile : public testing::Test {
protected:
    TempFolder folder;
    Path file = folder.write("a.fbx", "old");
};

TEST_F(HeldFile, IsReadOnlyOnceItsWriterHasClosedIt) {
    for (const DWORD sharing : {DWORD{0}, os::kShareAll}) {
        os::Handle writer = os::open_file(file, GENERIC_WRITE, sharing, CREATE_ALWAYS);
        os::write_all(writer.get(), "first half, ");
        EXPECT_TRUE(is_being_written(file));
        const std::jthread saving([&] {
            std::this_thread::sleep_for(400ms);
            os::write_all(writer.get(), "second half");
            writer = os::Handle();
        });
        EXPECT_EQ(read_file(file, 100).or_throw(), "first half, second half");
    }
}

TEST_F(HeldFile, IsNamedAsHeldIfItIsNeverLetGo) {
    const os::Handle holder = os::open_file(file, GENERIC_WRITE, 0);
    EXPECT_TRUE(has(read_file(file, 100).error().cause, "another program holds it open"));
    EXPECT_TRUE(has(write_file_atomically(file, "new").error().cause, "another program holds it open"));
    EXPECT_EQ(list_folder(folder.path())->size(), 1U);
}

TEST_F(HeldFile, IsReplacedOnceAReaderHasLetGo) {
    os::Handle reader = os::open_file(file, GENERIC_READ, FILE_SHARE_READ);
    const std::jthread scanning([&] {
        std::this_thread::sleep_for(300ms);
        reader = os::Handle();
    });
    ASSERT_TRUE(write_file_atomically(file, "new"));
    EXPECT_EQ(*read_file(file, 100), "new");
}

TEST_F(HeldFile, WatchingItNeverKeepsAnExclusiveWriterOut) {
    const std::jthread watching([&](const std::stop_token& stop) {
        while (!stop.stop_requested()) {
            file_status(file);
        }
    });
    for (int save = 0; save < 300; ++save) {
        ASSERT_TRUE(os::open_file(file, GENERIC_WRITE, 0, CREATE_ALWAYS)) << GetLastError();
    }
}

const ChildTask kAskAboutJob("ask_about_job", [](std::string_view, const SendToParent& send) {
    BOOL is_in_job = FALSE;
    IsProcessInJob(GetCurrentProcess(), nullptr, &is_in_job);
    send(is_in_job != FALSE ? 'y' : 'n', "");
});

TEST(WindowsChild, RunsInAJob) {
    char answer = 0;
    EXPECT_EQ(kAskAboutJob.run("", {1U << 30U, 60s}, {[&](char tag, const std::string&) { answer = tag; }}),
              ChildEnd::Finished);
    EXPECT_EQ(answer, 'y');
}

/// The system's find.exe succeeds only if its input holds its argument.
TEST(WindowsChild, APipedProgramGetsItsArgumentsAndItsInput) {
    for (const std::string line : {"a b\\c\r\n", "a\r\n"}) {
        const std::unique_ptr<PipedProgram> find = PipedProgram::start({"find", "a b\\c"});
        ASSERT_NE(find, nullptr);
        EXPECT_TRUE(find->write(line));
        EXPECT_EQ(find->finish(), line.size() > 3);
    }
    EXPECT_EQ(PipedProgram::start({"no-such-program"}), nullptr);
}

}  // namespace
}  // namespace sinew::test
