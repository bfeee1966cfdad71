#include "app/document/background_retargeting.h"
#include "engine/scene/clip_editing.h"
#include "tests/app/shell/windowless.h"
#include "tests/support/cards.h"
#include "tests/support/glb_animations.h"
#include "tests/support/rigs.h"

namespace sinew::test {
namespace {

/// Clip `i` of the library goes `i + 1` metres in its second.
class Opening : public Windowless {
protected:
    Opening() {
        for (int i = 0; i < 10; ++i) {
            clips.push_back(folder.write(fmt::format("clips/{}.fbx", i), travelling_clip("a", i + 1)));
        }
        all.insert(all.end(), clips.begin(), clips.end());
        upload = [this](const auto&, const DrawData& data) {
            ++uploads;
            had_texture = !data.pictures.empty() && !data.pictures.front().pixels.empty();
        };
    }

    /// Runs frames until the first part of a load is shown.
    void begin(const std::vector<Path>& files, LoadIntent intent) {
        uploads = 0;
        request_load(workspace, files, intent);
        for (const auto before = document.scene.actor; document.scene.actor == before;) {
            run_one_frame();
        }
    }

    [[nodiscard]] std::size_t clip_count() const { return document.scene.character().clips.size(); }

    [[nodiscard]] float travel_of(std::size_t clip) const {
        return joint_position({.actor = document.scene.actor, .clip = clip}, "a", 1.0).z;
    }

    void expect_whole_library() const {
        EXPECT_EQ(document.sources().files, all);
        ASSERT_EQ(clip_count(), all.size());
        for (std::size_t clip = 1; clip < all.size(); ++clip) {
            EXPECT_NEAR(travel_of(clip), static_cast<float>(clip), 1e-5F);
            EXPECT_EQ(document.file_of_clip(clip), all[clip]);
        }
    }

    void reload(const Path& saved) {
        request_reload(workspace, {saved});
        settle();
    }

    Path skin = folder.write("skin.png", png_of({kRed}));
    Path hero = folder.write("Hero.fbx", textured_triangle(1));
    std::vector<Path> clips;
    std::vector<Path> all = {hero};
    int uploads = 0;
    bool had_texture = false;
};

TEST_F(Opening, TheCharacterAndItsFirstClipComeBeforeTheRest) {
    for (const LoadIntent intent : {LoadIntent::Open, LoadIntent::OpenInAnyOrder}) {
        begin(all, intent);
        EXPECT_EQ(clip_count(), 2U);
        EXPECT_EQ(document.sources().files, all) << "A scene that is saved now must be whole.";
        EXPECT_TRUE(document.awaits_clips());
        document.select_clip(1);
        document.commit();
        settle();
        expect_whole_library();
        EXPECT_EQ(document.scene.clip, 1U);
        EXPECT_EQ(uploads, 1);
        EXPECT_FALSE(document.awaits_clips() || document.has_unsaved_work() || document.notice);
    }
}

TEST_F(Opening, WhatIsEditedMeanwhileStaysAndIsUndoneWithAllTheClipsThere) {
    begin(all, LoadIntent::Open);
    const std::size_t copy = copy_clip(document.scene, 1, "copy").or_throw();
    document.update_actor();
    document.select_clip(copy);
    settle();
    EXPECT_EQ(document.scene.current_clip()->name, "copy");
    EXPECT_EQ(clip_count(), 12U);
    document.step_history(-1);
    expect_whole_library();
    document.step_history(1);
    EXPECT_EQ(document.scene.current_clip()->name, "copy");
}

TEST_F(Opening, ADroppedLibraryIsOneStepOfUndoAndHasOneNotice) {
    for (const std::vector<Path>& dropped : {clips, {folder.path() / "clips"}}) {
        begin({hero}, LoadIntent::Open);
        begin(dropped, LoadIntent::Dropped);
        EXPECT_EQ(clip_count(), 2U);
        settle();
        expect_whole_library();
        EXPECT_TRUE(has(document.notice->text, "10 clips from 10 files")) << document.notice->text;
        EXPECT_EQ(uploads, 0);
        document.step_history(-1);
        EXPECT_EQ(document.sources().files, std::vector{hero});
        document.step_history(1);
        expect_whole_library();
    }
}

TEST_F(Opening, ADropWaitsForTheRestAndAddsToAllOfIt) {
    begin(all, LoadIntent::Open);
    all.push_back(folder.write("late.fbx", travelling_clip("a", 11)));
    drop({all.back()});
    expect_whole_library();
}

TEST_F(Opening, AnExportWaitsForTheRestAndSoDoesQuitting) {
    const auto is_owed = [&] { return std::ranges::any_of(features, &Feature::owes_a_file); };
    begin(all, LoadIntent::Open);
    workspace.run("export_all");
    answer(folder.path() / "out.glb");
    workspace.update_features(0.0);
    EXPECT_TRUE(is_owed());
    settle();
    EXPECT_FALSE(is_owed());
    EXPECT_EQ(count_glb_animations(folder.path() / "out.glb"), all.size());
}

TEST_F(Opening, ALaterFileThatCannotBeReadIsNamedAndTheOthersAreThere) {
    folder.write("clips/9.fbx", "Kaydara FBX Binary");
    begin(all, LoadIntent::Open);
    settle();
    all.pop_back();
    expect_whole_library();
    EXPECT_TRUE(document.notice->is_error && has(document.notice->text, "9.fbx"));
    EXPECT_TRUE(has(document.warnings.back().message, "9.fbx"));
}

TEST_F(Opening, ABrokenFileAmongManyOnTheCommandLineEndsOnlyAScriptedRun) {
    folder.write("clips/9.fbx", "Kaydara FBX Binary");
    const Request named{.files = all};
    for (const bool is_scripted : {false, true}) {
        FileLoader first(workspace, named, false, {upload, {}, [](const auto&) {}});
        first.is_scripted = is_scripted;
        const auto finish = [&] {
            for (first.update(true); workspace.is_loading(); first.update(true)) {
                workspace.jobs.update();
            }
            return Done{};
        };
        EXPECT_EQ(static_cast<bool>(catching({}, finish)), !is_scripted);
        EXPECT_EQ(clip_count(), is_scripted ? 2U : 10U);
    }
}

TEST_F(Opening, ABrokenFileAmongManyThatAreDroppedIsLeftOutUnlessItIsTheCharacter) {
    folder.write("clips/9.fbx", "Kaydara FBX Binary");
    const std::shared_ptr<const Actor> demo = document.scene.actor;
    std::vector<Path> headless = clips;
    headless.insert(headless.begin(), folder.write("Broken.fbx", "Kaydara FBX Binary"));
    drop(headless);
    EXPECT_TRUE(document.scene.actor == demo && has(document.notice->text, "Broken.fbx"));
    const std::vector<Path> dropped = all;
    all.pop_back();
    for (const std::vector<Path>& files : {dropped, clips}) {
        drop(files);
        expect_whole_library();
        EXPECT_TRUE(document.notice->text.starts_with("Some files are left out"));
        EXPECT_EQ(std::ranges::count(document.warnings, "folder", &Warning::rule), 1);
        begin({hero}, LoadIntent::Open);
    }
}

TEST_F(Opening, GivingUpTheRestSaysSoAndTakesThoseFilesOffTheList) {
    begin(all, LoadIntent::Open);
    request_load(workspace, {folder.write("more.fbx", travelling_clip("a", 11))}, LoadIntent::Dropped);
    workspace.jobs.cancel_shown();
    settle();
    EXPECT_EQ(document.notice->text, "Loading was cancelled. The clips of 9 files are left out.");
    all.resize(2);
    expect_whole_library();
    EXPECT_FALSE(document.awaits_clips());
}

TEST_F(Opening, AReloadReadsOnlyWhatWasSaved) {
    drop(all);
    uploads = 0;
    // Were these read again, they would be refused.
    for (const Path& file : {hero, clips[0]}) {
        folder.write(file, "Kaydara FBX Binary");
    }
    folder.write(clips[4], travelling_clip("a", 50));
    reload(clips[4]);
    EXPECT_TRUE(document.notice->text.starts_with("Reloaded 4.fbx."));
    EXPECT_NEAR(travel_of(5), 50.0F, 1e-4F);
    EXPECT_NEAR(travel_of(6), 6.0F, 1e-5F);
    EXPECT_EQ(uploads, 0);

    folder.write(hero, textured_triangle(2));
    reload(hero);
    EXPECT_NEAR(skinned_bounds(document.scene, document.frame).size().y, 2.0F, 1e-5F);
    EXPECT_NEAR(travel_of(1), 1.0F, 1e-5F);
    EXPECT_EQ(uploads, 1);

    folder.write(skin, png_of({kBlue}));
    reload(skin);
    EXPECT_EQ(document.scene.character().images.at(0).bytes, png_of({kBlue}));
    EXPECT_NEAR(travel_of(5), 50.0F, 1e-4F);
    EXPECT_EQ(uploads, 2);

    workspace.run("reload");
    settle();
    EXPECT_TRUE(document.notice->is_error && has(document.notice->text, "0.fbx"));
}

TEST_F(Opening, ABrokenSaveHoldsUpNoOtherAndIsNamedUntilItIsMended) {
    drop(all);
    folder.write(clips[2], travelling_clip("a", 30));
    folder.write(clips[3], "Kaydara FBX Binary");
    request_reload(workspace, {clips[2], clips[3]});
    settle();
    EXPECT_TRUE(document.notice->is_error);
    EXPECT_NEAR(travel_of(3), 30.0F, 1e-4F);
    folder.write(skin, png_of({kBlue}));
    reload(skin);
    EXPECT_EQ(document.scene.character().images.at(0).bytes, png_of({kBlue}));
    EXPECT_NEAR(travel_of(4), 4.0F, 1e-5F);
    EXPECT_TRUE(document.notice->is_error && has(document.notice->text, "3.fbx"));
    folder.write(clips[3], travelling_clip("a", 40));
    reload(clips[3]);
    EXPECT_NEAR(travel_of(4), 40.0F, 1e-4F);
    EXPECT_FALSE(document.notice->is_error);
}

TEST_F(Opening, ALargeTextureFollowsTheCharacterAndOneThatIsDamagedIsAWarning) {
    const std::string png = encode_png({4096, 4096, std::vector<std::uint8_t>(4 * 4096 * 4096, 200)});
    folder.write(skin, png);
    drop({hero});
    EXPECT_FALSE(had_texture);
    EXPECT_EQ(late_textures, std::vector{0});
    reload(hero);
    EXPECT_TRUE(had_texture) << "The version before it is shown meanwhile.";

    folder.write(skin, png.substr(0, png.size() / 2));
    begin({hero}, LoadIntent::Open);
    settle();
    drop({clips[0]});
    EXPECT_EQ(std::ranges::count(document.warnings, "unreadable-texture", &Warning::rule), 1);
    document.step_history(-1);
    EXPECT_EQ(std::ranges::count(document.warnings, "unreadable-texture", &Warning::rule), 1);
}

TEST_F(Opening, AnEditOfRetargetingIsCarriedOutByAJobAndSoIsItsUndo) {
    drop({hero, clips[0]});
    document.retargets_in_background = true;
    BackgroundRetargeting retargeting;
    const auto finish = [&] {
        EXPECT_TRUE(document.awaits_retargeting());
        retargeting.update(document, workspace.jobs);
        settle();
        EXPECT_FALSE(document.awaits_retargeting());
    };
    const auto count_refusals = [&] {
        return std::ranges::count(document.warnings, "mirror", &Warning::rule);
    };
    set_mirrored(document.scene, 1, true);  // One joint has no left and right.
    document.commit();
    EXPECT_EQ(count_refusals(), 0);
    finish();
    EXPECT_EQ(count_refusals(), 1);
    for (const int direction : {-1, 1}) {
        document.step_history(direction);
        finish();
        EXPECT_EQ(count_refusals(), direction > 0 ? 1 : 0);
    }
}

TEST_F(Opening, AnEditOfRetargetingThatIsWithdrawnLeavesNoStepOfUndo) {
    drop({hero, clips[0]});
    document.retargets_in_background = true;
    const Scene before = document.scene;
    document.scene.retargeting.plants_feet = !before.retargeting.plants_feet;
    document.commit();
    document.scene.compares_skinning = true;
    document.commit();
    document.withdraw_retargeting();
    document.step_history(-1);
    EXPECT_TRUE(document.scene == before);
    document.step_history(-1);
    EXPECT_TRUE(document.scene == before) << "The other edit was the only step.";
}

}  // namespace
}  // namespace sinew::test
