#include "engine/scene/scene_file.h"
#include "tests/support/edits.h"
#include "tests/support/expect.h"
#include "tests/support/graphs.h"
#include "tests/support/humanoids.h"

namespace sinew::test {
namespace {

std::vector<std::string> clip_names(const Scene& scene) {
    std::vector<std::string> names;
    for (const Clip& clip : scene.character().clips) {
        names.push_back(clip.name);
    }
    return names;
}

TEST(ClipEditing, WhatNamesAClipFollowsItsNewName) {
    Scene scene = graph_scene(make_random_tube(1, 2), {.kind = NodeKind::Blend, .inputs = {{"0"}, {"1"}}});
    scene.markers = {{"Step", "1", 0.5}};
    scene.removed_clips = {"1"};
    const Frame before = frame_at_time(scene, 0.3);
    EXPECT_TRUE(has(rename_clip(scene, 1, "0").error().message(), "already"));
    EXPECT_FALSE(rename_clip(scene, 1, " "));
    rename_clip(scene, 1, "Run").or_throw();
    scene.actor = actor_for(scene);
    EXPECT_EQ(clip_names(scene), (std::vector<std::string>{"0", "Run"}));
    EXPECT_TRUE(scene.graph.nodes.back().clip == "Run" && scene.markers[0].clip == "Run" &&
                scene.is_removed(1));
    EXPECT_EQ(distance_between(frame_at_time(scene, 0.3), before), 0.0F);
    rename_clip(scene, 1, "1").or_throw();
    EXPECT_TRUE(scene.clip_edits.empty());
}

TEST(ClipEditing, ACopyStaysLastWhenAFileIsAddedAndLeavesItsOriginal) {
    Scene scene = scene_of(make_traveller(2, 0));
    scene.clip = copy_clip(scene, 0, "end").or_throw();
    scene = edited(scene, {FrameRange{15, 30}});
    Character more = make_traveller(1, 0);
    more.clips = {more.clips[0]};
    more.clips[0].name = more.clips[0].take = "slow";
    scene.actor = reassemble(scene.actor, {}, {make_clip_file("slow.fbx", more)});
    EXPECT_EQ(clip_names(scene), (std::vector<std::string>{"go", "stand", "slow", "end"}));
    EXPECT_NEAR(source_frame(scene, 3, 0.0).joint_position(0).z, 1.0F, 1e-4F);
    EXPECT_NEAR(source_frame(scene, 0, 0.0).joint_position(0).z, 0.0F, 1e-4F);
    EXPECT_NEAR(unedited_time(*scene.actor, 3, 0.25), 0.75, 1e-9);
    scene.clip = 3;
    delete_copy(scene, 3);
    EXPECT_TRUE(scene.clip == 0U && scene.clip_edits.empty());
}

TEST(ClipEditing, AClipThatComesLaterGivesWayToANameThatWasGiven) {
    Scene scene = scene_of(make_traveller(2, 0));
    copy_clip(scene, 0, "hop").or_throw();
    Character more = make_traveller(1, 0);
    more.clips = {more.clips[0]};
    more.clips[0].name = more.clips[0].take = "hop";
    scene.actor = reassemble(actor_for(scene), {}, {make_clip_file("hop.fbx", more)});
    EXPECT_EQ(clip_names(scene), (std::vector<std::string>{"go", "stand", "hop 2", "hop"}));
    EXPECT_TRUE(has(scene.character().warnings.back().message, "'hop 2'"));
}

TEST(ClipEditing, ACopyIsMirroredAlone) {
    Scene scene = scene_of(demo_character());
    const std::size_t wave = find_named(scene.character().clips, "Wave") - scene.character().clips.data();
    const std::size_t copy = copy_clip(scene, wave, "Other").or_throw();
    scene.actor = actor_for(scene);
    set_mirrored(scene, copy, true);
    scene.actor = actor_for(scene);
    EXPECT_TRUE(is_mirrored(scene, copy) && !is_mirrored(scene, wave));
    const auto& hands = scene.actor->humanoid.hands;
    EXPECT_TRUE(is_near(source_frame(scene, copy, 1.5).joint_position(*hands[0]),
                        source_frame(scene, wave, 1.5).joint_position(*hands[1]) * glm::vec3(-1, 1, 1),
                        2e-3F));
}

TEST(ClipEditing, AnEditOfAClipThatIsGoneIsReportedAndKept) {
    SceneDocument document;
    document.scene.clip_edits = {{"lost", "Part", true}, {"gone", "Named"}};
    std::vector<Warning> warnings;
    const Scene scene = bind_scene(document, scene_of(make_traveller(1, 0)).actor, warnings);
    EXPECT_TRUE(warnings.size() == 2 && has(warnings[0].message, "'lost'") &&
                has(warnings[1].message, "'gone'"));
    EXPECT_TRUE(describe_scene(scene).scene.clip_edits == document.scene.clip_edits);
    EXPECT_TRUE(is_empty_take(*scene.actor, 2));
}

}  // namespace
}  // namespace sinew::test
