#include "app/document/crashes.h"

#include <fmt/core.h>

#include "engine/platform/file_system.h"
#include "tests/support/expect.h"
#include "tests/support/samples.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

class Crashes : public testing::Test {
protected:
    void SetUp() override {
        document.apply(
            load(document.plan_load({folder.write("Hero.fbx", sample_fbx())}, LoadIntent::Open)).or_throw());
    }

    void edit_and_back_up() {
        document.scene.clip_options.seam_seconds["Walk"] = 0.25F;
        ASSERT_TRUE(backup->update(document, {}));
    }

    TempFolder folder;
    Path crashes = folder.path() / "settings" / "crashes";
    Document document;
    std::optional<SceneBackup> backup{std::in_place, crashes, "2031-1"};
};

TEST_F(Crashes, UnsavedWorkIsOfferedOnceItsRunHasEndedAndOnlyOnce) {
    edit_and_back_up();
    EXPECT_FALSE(take_past_crash(crashes));
    backup.reset();
    const std::optional<PastCrash> crash = take_past_crash(crashes);
    ASSERT_TRUE(crash);
    EXPECT_EQ(read_scene_file(crash->scene)->scene.clip_options.seam_seconds["Walk"], 0.25F);
    EXPECT_FALSE(take_past_crash(crashes));
    EXPECT_TRUE(is_file(crash->scene));
}

TEST_F(Crashes, SavingOrQuittingLeavesNothing) {
    edit_and_back_up();
    backup->discard();
    EXPECT_TRUE(list_folder(crashes)->empty());
    edit_and_back_up();
    ASSERT_TRUE(document.save(folder.path() / "a.scene.json", {}));
    ASSERT_TRUE(backup->update(document, {}));
    EXPECT_TRUE(list_folder(crashes)->empty());
}

TEST_F(Crashes, EachSceneIsOfferedBeforeAnyBareReport) {
    for (const char* name : {"1.scene.json", "2.scene.json", "2.txt", "3.txt"}) {
        folder.write(crashes / name, "");
    }
    EXPECT_EQ(take_past_crash(crashes), (PastCrash{crashes / "2.txt", crashes / "2.scene.json"}));
    EXPECT_EQ(take_past_crash(crashes), (PastCrash{{}, crashes / "1.scene.json"}));
    EXPECT_FALSE(take_past_crash(crashes));
}

TEST_F(Crashes, OnlyTheLastTwentyStayAndNoOtherFileIsTouched) {
    const Path notes = folder.write(crashes / "notes.txt", "");
    for (int run = 10; run < 35; ++run) {
        folder.write(crashes / fmt::format("{}.txt", run), "");
    }
    EXPECT_EQ(take_past_crash(crashes)->report, crashes / "34.txt");
    EXPECT_FALSE(take_past_crash(crashes));
    EXPECT_TRUE(is_file(notes) && is_file(crashes / "15.txt"));
    EXPECT_FALSE(path_exists(crashes / "14.txt"));
}

}  // namespace
}  // namespace sinew::test
