#include "engine/scene/lookup.h"
#include "tests/support/allocations.h"
#include "tests/support/expect.h"
#include "tests/support/rigs.h"

namespace sinew::test {
namespace {

TEST(Evaluate, NoFrameAfterTheFirstAllocates) {
    Character tube = make_tube(5);
    add_turn(tube, 2, kX, 90);
    Scene scene = scene_of(tube);
    scene.skinning.method = SkinningMethod::DualQuaternion;
    Frame frame = frame_at_time(scene, 0.0);
    EXPECT_EQ(count_allocations([&] { evaluate(scene, 0.6, frame); }), 0U);
    EXPECT_GT(count_allocations([&] { frame_at_time(scene, 0.6); }), 0U);
}

TEST(Evaluate, TheBindPoseIsNotTheSavedPose) {
    Character tube = make_tube();
    tube.skeleton.rest[1].translation = {1, 1, 0};
    Scene scene = scene_of(tube);
    EXPECT_TRUE(is_near(joint_position(scene, "j1"), {1, 1, 0}));
    scene.shows_bind_pose = true;
    EXPECT_TRUE(is_near(joint_position(scene, "j1"), kY));
    EXPECT_TRUE(is_near(skinned(scene).positions.back(), tube.meshes[0].positions.back()));
}

TEST(Evaluate, BoundsFollowTheSkinAndFallBackToTheJoints) {
    Character tube = make_tube();
    add_turn(tube, 0, kZ, -90);
    Scene scene = scene_of(tube);
    EXPECT_TRUE(is_near(skinned_bounds(scene, frame_at_time(scene, 1.0)).max, {1, kTubeRadius, kTubeRadius}));
    scene.property_overrides[tube.meshes[0].visibility] = 0.0F;
    EXPECT_TRUE(is_near(skinned_bounds(scene, frame_at_time(scene, 1.0)).max, kX));
}

TEST(Lookup, FindsAClipByNameFileOrIndexAndOffersTheNearest) {
    Character tube = make_tube();
    add_turn(tube, 1, kY, 10, "Armature|Walk");
    add_turn(tube, 1, kY, 20, "Run");
    tube.clips[1].source = "run_fast";
    EXPECT_EQ(*look_up_clip(tube, "Walk"), 0U);
    EXPECT_EQ(*look_up_clip(tube, "run_fast"), 1U);
    EXPECT_EQ(*look_up_clip(tube, "1"), 1U);
    const Error error = look_up_clip(tube, "Rum").error();
    EXPECT_EQ(error.kind, ErrorKind::Usage);
    EXPECT_TRUE(has(error.remedy, "nearest: 'Run'"));
}

TEST(Lookup, LeavesOutMayasPrefixButNotBlendersSuffix) {
    EXPECT_EQ(without_deformer("blendShape1.smile"), "smile");
    EXPECT_EQ(without_deformer("blendShape1.O"), "O");
    EXPECT_EQ(without_deformer("smile.L"), "smile.L");
}

}  // namespace
}  // namespace sinew::test
