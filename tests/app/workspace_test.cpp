#include <set>

#include "app/viewer/actions.h"
#include "app/viewer/adopt.h"
#include "app/viewer/shortcuts.h"
#include "app/viewer/workspace_files.h"
#include "tests/support/expect.h"
#include "tests/support/fbx_text.h"
#include "tests/support/rigs.h"
#include "tests/support/samples.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

std::string travelling_clip(const char* joint, double metres = 5) {
    FbxText fbx;
    const int hips = fbx.bone(joint);
    fbx.take("Take 001", 0, 1);
    fbx.curve(hips, "Lcl Translation", "Z", {{0, 0}, {1, metres}});
    return fbx.text();
}

class Dropping : public testing::Test {
protected:
    /// Returns the error, if the files are refused.
    std::string drop(const std::vector<Path>& files) {
        request_load(workspace, files, LoadIntent::Dropped);
        const Result<Loaded> loaded = load(std::exchange(workspace.requests.load, std::nullopt).value());
        if (loaded) {
            adopt(workspace, *loaded);
        }
        return loaded ? "" : loaded.error().message();
    }

    TempFolder folder;
    Path hero = folder.write("Hero.fbx", sample_fbx());
    Path walk = folder.write("Walk.fbx", travelling_clip("rig:Hüfte"));
    Workspace workspace;
};

TEST_F(Dropping, AClipFileAddsItsClipAndPlaysIt) {
    drop({hero});
    workspace.select_joint(1);
    drop({walk});
    EXPECT_EQ(workspace.sources.files, (std::vector{hero, walk}));
    EXPECT_EQ(workspace.scene.current_clip()->name, "Walk");
    EXPECT_TRUE(workspace.transport.head.is_playing);
    EXPECT_EQ(workspace.view.selected_joint, 1U);
    EXPECT_EQ(workspace.settings.recent, std::vector(1, workspace.sources.files));
}

TEST_F(Dropping, SeveralFilesFindTheirCharacterInAnyOrder) {
    drop({walk, hero});
    EXPECT_EQ(workspace.sources.files, (std::vector{hero, walk}));
}

TEST_F(Dropping, AnotherCharacterWithAnOpenClipFileOpens) {
    FbxText prop;
    prop.mesh("m", {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, prop.bone("Hüfte"));
    const Path other = folder.write("Other.fbx", prop.text());
    drop({hero, walk});
    drop({walk, other});
    EXPECT_EQ(workspace.sources.files, (std::vector{other, walk}));
}

TEST_F(Dropping, AnOpenFileIsReadAgainAndTheSceneStays) {
    drop({hero, walk});
    workspace.scene.skinning.method = SkinningMethod::DualQuaternion;
    folder.write("Walk.fbx", travelling_clip("Hüfte", 9));
    for (const Path& file : {walk, hero}) {
        drop({file});
        EXPECT_EQ(workspace.scene.character().clips.size(), 2U);
        EXPECT_EQ(workspace.scene.skinning.method, SkinningMethod::DualQuaternion);
        EXPECT_NEAR(joint_position(workspace.scene, "Hüfte", 1.0).z, 9, 1e-4);
    }
    folder.write("Walk.fbx", "half written");
    EXPECT_NE(drop({walk}), "");
    EXPECT_EQ(workspace.scene.character().clips.size(), 2U);
}

TEST_F(Dropping, EveryEditIsUndoneAndRedoneAddedClipsToo) {
    drop({hero});
    drop({walk});
    workspace.scene.skinning.influences = 1;
    workspace.step_history(-1);
    EXPECT_EQ(workspace.scene.skinning.influences, 4U);
    workspace.step_history(-1);
    EXPECT_EQ(workspace.sources.files, std::vector{hero});
    EXPECT_EQ(workspace.scene.current_clip()->name, "Turn");
    workspace.step_history(1);
    workspace.step_history(1);
    EXPECT_EQ(workspace.scene.current_clip()->name, "Walk");
    EXPECT_EQ(workspace.scene.skinning.influences, 1U);
}

TEST_F(Dropping, WorkIsNotDroppedWithoutAskingNorAfterAFailedSave) {
    drop({hero});
    int runs = 0;
    workspace.scene.skinning.influences = 1;
    after_asking(workspace, [&](Workspace&) { ++runs; });
    EXPECT_EQ(runs, 1);
    workspace.scene.graph = {"a", {{.name = "a", .clip = "Turn"}}};
    after_asking(workspace, [&](Workspace&) { ++runs; });
    save_scene(workspace, folder.path() / "missing/a.scene.json");
    EXPECT_EQ(runs, 1);
    EXPECT_TRUE(has_unsaved_work(workspace));
    after_asking(workspace, [&](Workspace&) { ++runs; });
    save_scene(workspace, folder.path() / "a.scene.json");
    EXPECT_EQ(runs, 2);
    EXPECT_FALSE(has_unsaved_work(workspace));
}

// The first clip ends a quarter turned, and the second never turns.
TEST_F(Dropping, ChangingClipCrossFades) {
    drop({hero, walk});
    workspace.scene.clip_fade = {0.0F};
    workspace.select_clip(0);
    workspace.scene.clip_fade = {0.4F, Easing::Linear};
    workspace.scene.clip_options.root_motion = {.axes = glm::bvec3(false), .turns = false};
    workspace.scene.graph.rotation_blend = RotationBlend::Slerp;
    workspace.transport.head.time = 0.5;
    workspace.select_clip(1);
    for (const float degrees : {54.0F * 0.75F, 63.0F * 0.5F, 72.0F * 0.25F, 0.0F}) {
        workspace.advance_by(0.1);
        workspace.update_frame();
        EXPECT_LT(angle_between(workspace.frame.local_pose.transform(0).rotation, turn(degrees, kY)), 1e-3F);
    }
}

TEST_F(Dropping, ABadFileLeavesTheCharacter) {
    drop({hero});
    EXPECT_TRUE(has(drop({folder.write("Bad.fbx", "?")}), "Bad.fbx"));
    EXPECT_EQ(workspace.sources.files, std::vector{hero});
}

TEST_F(Dropping, AClipOfAnotherRigWaitsToBeMappedAndMovesNothing) {
    drop({hero});
    drop({folder.write("Swim.fbx", travelling_clip("Fin"))});
    EXPECT_TRUE(has(workspace.notice->text, "move no joint"));
    EXPECT_TRUE(is_near(joint_position(workspace.scene, "Knee", 1.0), {1, 1, 0}));
}

TEST_F(Dropping, TheCameraFollowsATravellingCharacterUnlessToldNotTo) {
    drop({hero, walk});
    const glm::vec3 start = workspace.camera.target;
    workspace.transport.head.time = 0.5;
    workspace.update_frame();
    EXPECT_TRUE(is_near(workspace.camera.target - start, {0, 0, 2.5F}));
    action("follow").run(workspace);
    workspace.transport.head.time = 1.0;
    workspace.update_frame();
    EXPECT_TRUE(is_near(workspace.camera.target - start, {0, 0, 2.5F}));
}

TEST(Actions, NoTwoShareAShortcut) {
    std::set<std::string> names;
    for (const ActionGroup& group : action_groups()) {
        for (const Action& one : group.actions) {
            EXPECT_TRUE(one.shortcut.key == 0 || names.insert(shortcut_name(one.shortcut)).second) << one.id;
        }
    }
}

TEST(Transport, StepsWrapInsideTheLoopRange) {
    const Clip clip{.duration = 2.0, .fps = 10};
    Transport transport;
    transport.set_loop_range(clip, 5, 8);
    transport.go_to_frame(clip, 8);
    transport.step(clip, 1);
    EXPECT_DOUBLE_EQ(transport.head.time, 0.5);
    transport.set_loop_range(clip, -3, 99);
    EXPECT_FALSE(transport.loop_range);
}

TEST(Transport, PlayingOnceStartsAgainFromTheEndAndPausesOnAFrame) {
    const Clip clip{.duration = 2.0, .fps = 10};
    Transport transport{.head = {.time = 2.0}, .mode = LoopMode::Once};
    transport.play(clip, false);
    EXPECT_EQ(transport.head.time, 0.0);
    transport.head.time = 0.47;
    transport.pause(clip);
    EXPECT_DOUBLE_EQ(transport.head.time, 0.5);
}

TEST(Transport, StepsFromKeyToKey) {
    const std::vector keys = {0.0F, 0.3F, 0.9F};
    Transport transport{.head = {.time = 0.3}};
    transport.step_to_key(keys, 1);
    transport.step_to_key(keys, 1);
    EXPECT_NEAR(transport.head.time, 0.9, 1e-6);
    transport.step_to_key(keys, -1);
    EXPECT_NEAR(transport.head.time, 0.3, 1e-6);
}

}  // namespace
}  // namespace sinew::test
