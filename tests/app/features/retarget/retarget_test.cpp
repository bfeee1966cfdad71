#include "tests/app/shell/windowless.h"
#include "tests/support/rigs.h"
#include "tests/support/samples.h"

namespace sinew::test {
namespace {

using RetargetFeature = Windowless;

TEST_F(RetargetFeature, AClipOfAnotherRigWaitsToBeMappedAndMovesNothing) {
    drop({folder.write("Hero.fbx", sample_fbx())});
    drop({folder.write("Swim.fbx", travelling_clip("Fin"))});
    EXPECT_TRUE(has(document.notice->text, "move no joint"));
    EXPECT_EQ(workspace.tab, "retarget");
    EXPECT_TRUE(is_near(joint_position(document.scene, "Knee", 1.0), {1, 1, 0}));
}

}  // namespace
}  // namespace sinew::test
