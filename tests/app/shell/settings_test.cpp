#include "app/shell/system/settings.h"

#include "tests/support/expect.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

const Settings kChanged{{1000, 700},
                        true,
                        200,
                        310,
                        0.5F,
                        true,
                        true,
                        true,
                        false,
                        false,
                        false,
                        LoopMode::PingPong,
                        {{Path("/art/Héro.fbx"), Path("/art/Walk.fbx")}}};

TEST(Settings, Version1StillOpensWhole) {
    EXPECT_TRUE(*load_settings(SINEW_SOURCE_DIR "/tests/data/settings_version1.json") == kChanged);
}

TEST(Settings, ComeBackAsTheyWereSaved) {
    const TempFolder folder;
    const Path file = folder.path() / "new/settings.json";
    EXPECT_TRUE(*load_settings(file) == Settings());
    Settings changed = kChanged;
    changed.bottom_height = 321.0F;
    changed.time_unit = TimeUnit::Timecode;
    ASSERT_TRUE(save_settings(file, changed));
    EXPECT_TRUE(*load_settings(file) == changed);
}

TEST(Settings, UnusableValuesFallBackOneByOne) {
    const TempFolder folder;
    const Settings settings = *load_settings(folder.write(
        "s.json", "\xEF\xBB\xBF{\"width\": -5, \"grid\": 3, \"bones\": true, \"recent\": [[], 7, [1]]}\r\n"));
    EXPECT_TRUE(settings ==
                (Settings{.window_size = {kSmallestWindow.x, Settings().window_size.y}, .bones = true}));
}

TEST(Settings, ADamagedOrNewerFileIsAnError) {
    const TempFolder folder;
    EXPECT_TRUE(
        has(load_settings(folder.write("a.json", std::string(100'000, '['))).error().message(), "a.json"));
    EXPECT_TRUE(has(load_settings(folder.write("b.json", "{\"version\": 999}")).error().message(), "newer"));
}

TEST(Settings, RecentFilesHoldEachCharacterOnceNewestFirst) {
    Settings settings;
    for (const char* name : {"a", "b", "a"}) {
        settings.remember({name});
    }
    EXPECT_EQ(settings.recent, (std::vector<std::vector<Path>>{{"a"}, {"b"}}));
}

}  // namespace
}  // namespace sinew::test
