#include "engine/scene/clip_editing.h"
#include "tests/app/shell/windowless.h"
#include "tests/support/rigs.h"

namespace sinew::test {
namespace {

class EditFeature : public Windowless {
protected:
    void SetUp() override {
        Windowless::SetUp();
        request_load(workspace, {folder.write("hero.fbx", textured_triangle(1))}, LoadIntent::Open);
        settle();
    }

    void cut_out_the_second_half() {
        document.transport.set_loop_range(*document.timeline(), 15, 30);
        workspace.run("copy_range");
        document.commit();
    }
};

TEST_F(EditFeature, ACutIsUnsavedWorkThatUndoesAndOutlastsAddedClips) {
    cut_out_the_second_half();
    EXPECT_TRUE(document.has_unsaved_work());
    EXPECT_EQ(document.timeline()->name, "t_15-30");
    drop({folder.write("run.fbx", travelling_clip("a"))});
    EXPECT_EQ(document.timeline()->name, "run");
    EXPECT_EQ(document.scene.character().clips.at(2).name, "t_15-30");
    document.step_history(-1);
    EXPECT_EQ(document.timeline()->name, "t_15-30");
    document.step_history(-1);
    EXPECT_TRUE(document.scene.character().clips.size() == 1 && !document.has_unsaved_work());
    document.step_history(1);
    EXPECT_TRUE(is_near(joint_position(document.scene, "a", 0.0), 0.5F * kZ));
}

TEST_F(EditFeature, AReloadCutsTheNewTakeAndKeepsTheHistory) {
    cut_out_the_second_half();
    FbxText fbx;
    const int bone = fbx.bone("a");
    fbx.take("t", 0, 1);
    fbx.curve(bone, "Lcl Translation", "Z", {{0, 0}, {1, 4}});
    drop({folder.write("hero.fbx", fbx.text())});
    EXPECT_TRUE(is_near(joint_position(document.scene, "a", 0.0), 2.0F * kZ));
    document.step_history(-1);
    EXPECT_EQ(document.timeline()->name, "t");
}

TEST_F(EditFeature, TheSelectedJointStaysWhenARootComesAndGoes) {
    const auto selected = [&] {
        return document.scene.character().skeleton.names.at(*document.selection.joint);
    };
    document.select_joint(1);
    document.scene.clip_options.root_motion.mode = RootMotionMode::RootJoint;
    document.commit();
    EXPECT_TRUE(document.scene.character().skeleton.size() == 3 && selected() == "m");
    document.step_history(-1);
    EXPECT_TRUE(document.scene.character().skeleton.size() == 2 && selected() == "m");
}

}  // namespace
}  // namespace sinew::test
