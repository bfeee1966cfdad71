#include "app/document/document.h"
#include "tests/support/app_samples.h"
#include "tests/support/expect.h"
#include "tests/support/rigs.h"
#include "tests/support/samples.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

class Dropping : public testing::Test {
protected:
    /// Returns the error, if the files are refused.
    std::string drop(const std::vector<Path>& files) {
        const Result<Loaded> loaded = load(document.plan_load(files, LoadIntent::Dropped));
        if (loaded) {
            document.apply(*loaded);
        }
        return loaded ? "" : loaded.error().message();
    }

    TempFolder folder;
    Path hero = folder.write("Hero.fbx", sample_fbx());
    Path walk = folder.write("Walk.fbx", travelling_clip("rig:Hüfte"));
    Document document;
};

TEST_F(Dropping, AClipFileAddsItsClipAndPlaysIt) {
    drop({hero});
    document.select_joint(1);
    drop({walk});
    EXPECT_EQ(document.sources().files, (std::vector{hero, walk}));
    EXPECT_EQ(document.scene.current_clip()->name, "Walk");
    EXPECT_TRUE(document.transport.head.is_playing);
    EXPECT_EQ(document.selection.joint, 1U);
}

TEST_F(Dropping, SeveralFilesFindTheirCharacterInAnyOrder) {
    drop({walk, hero});
    EXPECT_EQ(document.sources().files, (std::vector{hero, walk}));
}

TEST_F(Dropping, AnotherCharacterWithAnOpenClipFileOpens) {
    FbxText prop;
    prop.mesh("m", {{0, 0, 0}, {1, 0, 0}, {0, 1, 0}}, prop.bone("Hüfte"));
    const Path other = folder.write("Other.fbx", prop.text());
    drop({hero, walk});
    drop({walk, other});
    EXPECT_EQ(document.sources().files, (std::vector{other, walk}));
}

TEST_F(Dropping, AnOpenFileIsReadAgainAndTheSceneStays) {
    drop({hero, walk});
    document.scene.skinning.method = SkinningMethod::DualQuaternion;
    folder.write("Walk.fbx", travelling_clip("Hüfte", 9));
    for (const Path& file : {walk, hero}) {
        drop({file});
        EXPECT_EQ(document.scene.character().clips.size(), 2U);
        EXPECT_EQ(document.scene.skinning.method, SkinningMethod::DualQuaternion);
        EXPECT_NEAR(joint_position(document.scene, "Hüfte", 1.0).z, 9, 1e-4);
    }
    folder.write("Walk.fbx", "half written");
    EXPECT_NE(drop({walk}), "");
    EXPECT_EQ(document.scene.character().clips.size(), 2U);
}

TEST_F(Dropping, EveryEditIsUndoneAndRedoneAddedClipsToo) {
    drop({hero});
    drop({walk});
    document.scene.skinning.influences = 1;
    document.step_history(-1);
    EXPECT_EQ(document.scene.skinning.influences, 4U);
    document.step_history(-1);
    EXPECT_EQ(document.sources().files, std::vector{hero});
    EXPECT_EQ(document.scene.current_clip()->name, "Turn");
    document.step_history(1);
    document.step_history(1);
    EXPECT_EQ(document.scene.current_clip()->name, "Walk");
    EXPECT_EQ(document.scene.skinning.influences, 1U);
}

TEST_F(Dropping, OnlyWhatTakesWorkCountsAsUnsavedUntilItIsSaved) {
    drop({hero});
    document.scene.skinning.influences = 1;
    EXPECT_FALSE(document.has_unsaved_work());
    document.scene.graph = {"a", {{.name = "a", .clip = "Turn"}}};
    EXPECT_FALSE(document.save(folder.path() / "missing/a.scene.json", {}));
    EXPECT_TRUE(document.has_unsaved_work());
    EXPECT_TRUE(document.save(folder.path() / "a.scene.json", {}));
    EXPECT_FALSE(document.has_unsaved_work());
}

// The first clip ends a quarter turned, and the second never turns.
TEST_F(Dropping, ChangingClipCrossFades) {
    drop({hero, walk});
    document.scene.clip_fade = {0.0F};
    document.select_clip(0);
    document.scene.clip_fade = {0.4F, Easing::Linear};
    document.scene.clip_options.root_motion = {.axes = glm::bvec3(false), .turns = false};
    document.scene.graph.rotation_blend = RotationBlend::Slerp;
    document.transport.head.time = 0.5;
    document.select_clip(1);
    for (const float degrees : {54.0F * 0.75F, 63.0F * 0.5F, 72.0F * 0.25F, 0.0F}) {
        document.advance_by(0.1);
        document.update_frame();
        EXPECT_LT(angle_between(document.frame.local_pose.transform(0).rotation, turn(degrees, kY)), 1e-3F);
    }
}

TEST_F(Dropping, ABadFileLeavesTheCharacter) {
    drop({hero});
    EXPECT_TRUE(has(drop({folder.write("Bad.fbx", "?")}), "Bad.fbx"));
    EXPECT_EQ(document.sources().files, std::vector{hero});
}

}  // namespace
}  // namespace sinew::test
