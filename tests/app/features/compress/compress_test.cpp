#include "tests/app/shell/windowless.h"

namespace sinew::test {
namespace {

using CompressFeature = Windowless;

TEST_F(CompressFeature, EndsWithAllClipsUnderTheLastBoundHoweverItWasInterrupted) {
    document.select_clip(0);
    document.scene.compression.is_on = true;
    for (const float bound : {0.5F, 5.0F}) {
        document.scene.compression.options.error_mm = bound;
        run_one_frame();
        workspace.run("next_clip");
        run_one_frame();
    }
    settle();
    ASSERT_NE(document.scene.compressed(), nullptr);
    EXPECT_TRUE(document.scene.compressed()->is_complete());
    EXPECT_EQ(document.scene.compressed()->options.error_mm, 5.0F);
}

}  // namespace
}  // namespace sinew::test
