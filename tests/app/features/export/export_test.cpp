#include "tests/app/shell/windowless.h"
#include "tests/support/glb_animations.h"

namespace sinew::test {
namespace {

using ExportFeature = Windowless;

TEST_F(ExportFeature, OfTwoExportsToOneFileTheLaterStays) {
    const Path file = folder.path() / "out.glb";
    document.select_clip(0);
    for (const char* action : {"export_all", "export"}) {
        workspace.run(action);
        answer(file);
    }
    settle();
    EXPECT_EQ(count_glb_animations(file), 1U);
}

TEST_F(ExportFeature, AsksBeforeItReplacesTheFileOfAClip) {
    const Path walk = folder.write("out@Walk.fbx", "old");
    workspace.run("export_fbx");
    answer(folder.path() / "out.fbx");
    settle();
    EXPECT_TRUE(has(document.notice->text, "would replace out@Walk.fbx"));
    EXPECT_EQ(read_file(walk, 9).or_throw(), "old");
    workspace.run(document.notice->offers.at(0).first);
    settle();
    EXPECT_TRUE(read_file(walk, 1U << 26U).or_throw().starts_with("Kaydara"));
}

}  // namespace
}  // namespace sinew::test
