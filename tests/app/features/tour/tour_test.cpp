#include "tests/app/shell/windowless.h"

namespace sinew::test {
namespace {

using TourFeature = Windowless;

TEST_F(TourFeature, GoesThroughItsSevenStopsAndLeavesTheDemoAsItWas) {
    const Scene before = document.scene;
    workspace.run("tour");
    std::vector<std::string> tabs;
    for (run_one_frame(); workspace.activity == Activity::Script; run_one_frame(9.0)) {
        tabs.push_back(workspace.tab);
    }
    EXPECT_EQ(tabs,
              (std::vector<std::string>{"blend", "blend", "ik", "physics", "face", "compress", "crowd"}));
    EXPECT_TRUE(document.scene == before);
}

}  // namespace
}  // namespace sinew::test
