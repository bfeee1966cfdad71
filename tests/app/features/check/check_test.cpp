#include "tests/app/shell/windowless.h"

namespace sinew::test {
namespace {

using CheckFeature = Windowless;

TEST_F(CheckFeature, AReloadSaysWhatChangedAndShowsAGhostUntilItsNoticeGoes) {
    const Path hero = folder.write("Hero.fbx", textured_triangle(1));
    drop({hero});
    document.select_joint(0);
    drop({hero});
    EXPECT_TRUE(has(document.notice->text, "Nothing changed"));
    EXPECT_EQ(workspace.view.ghost, nullptr);
    drop({folder.write("Hero.fbx", textured_triangle(2))});
    EXPECT_TRUE(has(document.notice->text, "'m'"));
    EXPECT_NE(workspace.view.ghost, nullptr);
    workspace.run("dismiss");
    run_one_frame();
    EXPECT_EQ(workspace.view.ghost, nullptr);
}

}  // namespace
}  // namespace sinew::test
