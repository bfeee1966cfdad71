#include "app/cli/command_line.h"

#include "app/cli/console.h"
#include "tests/support/app_samples.h"
#include "tests/support/expect.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

class Flags : public testing::Test {
protected:
    void SetUp() override {
        add_common_flags(line);
        line.add_command("", "", {}, [](const Request&) { return kSuccess; });
        line.add_command("try", "", {&line.files, &line.numbers}, [this](const Request& request) {
            log += "open ";
            set_up_for_command(request, SceneUse::Numbers);
            return kSuccess;
        });
    }

    int run(std::vector<std::string> words) {
        words.insert(words.begin(),
                     {"sinew", "try", folder.write("Walk.fbx", travelling_clip("a")).string()});
        std::vector<char*> arguments;
        std::ranges::transform(words, std::back_inserter(arguments),
                               [](std::string& word) { return word.data(); });
        return line.run(static_cast<int>(arguments.size()), arguments.data());
    }

    TempFolder folder;
    CommandLine line;
    std::string log;
};

TEST_F(Flags, TakeEffectByStageAndThenAsTheyWereDeclaredHoweverTheyAreTyped) {
    line.pose.add(
        "--last", "", [&](sinew::Setup&) { log += "last "; }, SetupStage::Last);
    line.pose.add("--one", "", [&](sinew::Setup& setup) { log += setup.scene.clip ? "one " : "no clip "; });
    line.pose.add("--two", any_text("WORD"), "",
                  [&](sinew::Setup&, const std::string& word) { log += word + ' '; });
    line.pose.add("--at-once", "", [&] { log += "parsed "; });
    EXPECT_EQ(run({"--two", "a", "--last", "--one", "--two", "b", "--at-once", "--clip", "0"}), 0);
    EXPECT_EQ(log, "parsed open one a b last ");
}

TEST_F(Flags, AWrongValueIsRefusedBeforeAnyFileIsOpened) {
    line.pose.add("--count", whole_number("N", 1, 9, "a digit"), "",
                  [&](sinew::Setup&, int) { log += "effect "; });
    EXPECT_EQ(run({"--count", "10"}), 2);
    EXPECT_EQ(log, "");
}

TEST_F(Flags, ACommandTakesOnlyTheListsThatItNamesAndTheirBases) {
    bool is_set = false;
    line.clip_storage.add("--stored", "", &is_set);
    line.picture.add("--drawn", "", &is_set);
    EXPECT_EQ(run({"--drawn"}), 2);
    EXPECT_EQ(run({"--stored"}), 0);
    EXPECT_TRUE(is_set);
}

}  // namespace
}  // namespace sinew::test
