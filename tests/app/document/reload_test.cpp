#include "app/document/document.h"
#include "app/document/missing_file_watcher.h"
#include "engine/platform/file_system.h"
#include "tests/support/app_samples.h"
#include "tests/support/expect.h"
#include "tests/support/quake_samples.h"
#include "tests/support/rigs.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

class Reloading : public testing::Test {
protected:
    void SetUp() override {
        request = document.plan_load({hero}, LoadIntent::Open);
        finish();
    }

    /// Does what the window does with a request. Returns the error, if there is one.
    std::string finish(const std::function<void()>& meanwhile = [] {}) {
        const Result<Loaded> loaded = load(std::exchange(request, std::nullopt).value());
        meanwhile();
        if (loaded) {
            document.apply(*loaded);
        }
        return loaded ? "" : loaded.error().message();
    }

    TempFolder folder;
    std::string png = encode_png({64, 64, std::vector<std::uint8_t>(4 * 64 * 64, 200)});
    Path skin = folder.write("skin.png", png);
    Path hero = folder.write("Hero.fbx", textured_triangle(1));
    Document document;
    std::optional<LoadRequest> request;
};

TEST_F(Reloading, KeepsWhatWasEditedWhileItRead) {
    document.transport.head = {.time = 0.4};
    folder.write("Hero.fbx", textured_triangle(2));
    request = document.plan_reload({hero});
    finish([&] { document.scene.rigging.tweaks = {{"a", {0, 30, 0}}}; });
    EXPECT_EQ(document.scene.rigging.tweaks.size(), 1U);
    EXPECT_EQ(document.transport.head.time, 0.4);
    EXPECT_NEAR(skinned_bounds(document.scene, document.frame).size().y, 2.0F, 1e-5F);
}

TEST_F(Reloading, UndoGoesBackAcrossItAndKeepsTheNewCharacter) {
    document.scene.rigging.tweaks = {{"a", {0, 30, 0}}};
    document.commit();
    document.scene.property_overrides[0] = 0.0F;
    folder.write("Hero.fbx", textured_triangle(2));
    request = document.plan_reload({hero});
    finish();
    document.step_history(-1);
    EXPECT_EQ(document.scene.rigging.tweaks.size(), 1U);
    EXPECT_TRUE(document.scene.property_overrides.empty());
    document.step_history(-1);
    EXPECT_TRUE(document.scene.rigging.tweaks.empty());
    EXPECT_FALSE(document.has_unsaved_work());
    EXPECT_NEAR(skinned_bounds(document.scene, document.frame).size().y, 2.0F, 1e-5F);
    document.step_history(1);
    document.step_history(1);
    EXPECT_EQ(document.scene.property_overrides.size(), 1U);
}

TEST_F(Reloading, WhatOneExportLacksComesBackWithTheNext) {
    document.scene.property_overrides[0] = 0.0F;
    document.commit();
    document.scene.rigging.tweaks = {{"a", {0, 30, 0}}};
    FbxText bare;
    bare.bone("a");
    for (const std::string& text : {bare.text(), textured_triangle(1)}) {
        request = document.plan_reload({folder.write("Hero.fbx", text)});
        ASSERT_EQ(finish(), "");
    }
    for (int steps = 0; steps < 2; ++steps) {
        EXPECT_EQ(document.scene.clip, 0U);
        EXPECT_FALSE(document.frame.meshes.at(0).is_visible);
        document.step_history(-1);
    }
    EXPECT_TRUE(document.frame.meshes.at(0).is_visible);
}

TEST_F(Reloading, AMissingTextureIsFoundWhenItTurnsUp) {
    std::filesystem::remove(skin);
    request = document.plan_reload({hero});
    finish();
    MissingFileWatcher watcher;
    EXPECT_TRUE(watcher.poll(document.missing_files()).empty());
    const FileStatus before = file_status(folder.path());
    const Path copy = folder.write("Textures/SKIN.png", png);
    // The clock of a file system may not have ticked since the first look.
    while (file_status(folder.path()) == before) {
        remove_file(folder.write("tick", ""));
    }
    EXPECT_EQ(watcher.poll(document.missing_files()), std::vector{copy});
}

TEST_F(Reloading, AllPartsOfAPlayerAreWatchedAndNoneIsLostToABadSave) {
    const std::vector parts = {folder.write("lower.md3", sample_md3()),
                               folder.write("upper.md3", sample_md3(3, "tag_head")),
                               folder.write("head.md3", sample_md3(1, "tag_head")),
                               folder.write("animation.cfg", "0 2 0 10 // BOTH_DEATH1")};
    request = document.plan_load({parts[0]}, LoadIntent::Open);
    finish();
    for (const Path& part : parts) {
        EXPECT_GT(std::ranges::count(document.input_files(), part), 0) << part;
    }
    request = document.plan_reload({folder.write("upper.md3", "IDP3")});
    EXPECT_TRUE(has(finish(), "upper.md3"));
    EXPECT_EQ(document.scene.character().meshes.size(), 3U);
}

TEST_F(Reloading, AHalfWrittenTextureLeavesTheLastGoodOne) {
    folder.write("skin.png", png.substr(0, png.size() / 2));
    request = document.plan_reload({skin});
    EXPECT_TRUE(has(finish(), "skin.png"));
    EXPECT_EQ(document.scene.character().images.at(0).bytes, png);
}

TEST_F(Reloading, AHalfWrittenTextureIsRefusedWhateverItsExtension) {
    std::string text = textured_triangle(1);
    for (std::size_t at = text.find(".png"); at != std::string::npos; at = text.find(".png")) {
        text.replace(at, 4, ".tex");
    }
    folder.write("skin.tex", png);
    request = document.plan_reload({folder.write("Hero.fbx", text)});
    ASSERT_EQ(finish(), "");
    request = document.plan_reload({folder.write("skin.tex", png.substr(0, png.size() / 2))});
    EXPECT_TRUE(has(finish(), "skin.tex"));
}

class ReloadingAScene : public Reloading {
protected:
    void SetUp() override {
        write_scene(R"("clip": "t", "time": 0.25)");
        request = document.plan_load({scene_file}, LoadIntent::Open);
        finish();
    }

    /// The clock of a file system may not have ticked since the last version, so this moves it on.
    void write_text(const std::string& text) {
        scene_file = folder.write("a.scene.json", text);
        last_write_time(scene_file, last_write_time(scene_file) + std::chrono::seconds(++versions));
    }
    void write_scene(const std::string& members) {
        write_text(R"({"files": ["Hero.fbx"], )" + members + "}");
    }

    Path scene_file;
    int versions = 0;
};

TEST_F(ReloadingAScene, ShowsItsEditAsAStepOfUndoAndKeepsThePlayheadAndSelection) {
    document.transport.head.time = 0.75;
    document.select_joint(0);
    write_scene(R"("clip": "t", "time": 0.25, "look": {"exposure": 2})");
    request = document.plan_reload({scene_file});
    ASSERT_EQ(finish(), "");
    EXPECT_EQ(document.scene.look.exposure, 2.0F);
    EXPECT_NEAR(document.frame.joint_position(*find_joint(document.scene.character().skeleton, "a")).z, 0.75F,
                1e-5F);
    EXPECT_EQ(document.selection.joint, 0U);
    EXPECT_FALSE(document.has_unsaved_work());
    document.step_history(-1);
    EXPECT_EQ(document.scene.look.exposure, 0.0F);
    EXPECT_TRUE(document.has_unsaved_work());
}

TEST_F(ReloadingAScene, GoesToItsTimeIfThatIsWhatChanged) {
    write_scene(R"("clip": "t", "time": 0.5)");
    request = document.plan_reload({scene_file});
    finish();
    EXPECT_EQ(document.transport.head.time, 0.5);
}

TEST_F(ReloadingAScene, TakesItsNewFilesAndKeepsThoseThatWereNamedBesideIt) {
    const Path walk = folder.write("Walk.fbx", travelling_clip("a"));
    const Path run = folder.write("Run.fbx", travelling_clip("a", 9));
    request = document.plan_load({scene_file, walk}, LoadIntent::Open);
    finish();
    write_text(R"({"files": ["Hero.fbx", "Run.fbx"], "clip": "Run"})");
    request = document.plan_reload({scene_file});
    ASSERT_EQ(finish(), "");
    EXPECT_EQ(document.sources().files, (std::vector{hero, run, walk}));
    EXPECT_NEAR(joint_position(document.scene, "a", 1.0).z, 9, 1e-4);
}

TEST_F(ReloadingAScene, NeverDropsUnsavedEdits) {
    document.scene.rigging.tweaks = {{"a", {0, 30, 0}}};
    write_scene(R"("look": {"exposure": 2})");
    EXPECT_FALSE(document.plan_reload({scene_file}));
    EXPECT_TRUE(has(document.notice->text, "a.scene.json was changed"));
    EXPECT_EQ(document.notice->files_to_open, std::vector{scene_file});
}

TEST_F(ReloadingAScene, KeepsAnEditThatWasMadeWhileItReadInTheHistory) {
    write_scene(R"("look": {"exposure": 2})");
    request = document.plan_reload({scene_file});
    finish([&] { document.scene.rigging.tweaks = {{"a", {0, 30, 0}}}; });
    document.step_history(-1);
    EXPECT_EQ(document.scene.rigging.tweaks.size(), 1U);
}

TEST_F(ReloadingAScene, LeavesTheLastGoodVersionWhileItIsBroken) {
    for (const char* text : {R"({"files": ["Hero.fbx"], "lo)", R"({"files": ["Gone.fbx"]})"}) {
        write_text(text);
        request = document.plan_reload({scene_file});
        EXPECT_NE(finish(), "");
        EXPECT_EQ(document.scene.clip, 0U);
    }
}

TEST_F(ReloadingAScene, TakesNoSaveOfItsOwnForAChange) {
    ASSERT_TRUE(document.save(scene_file, {}));
    EXPECT_FALSE(document.plan_reload({scene_file}));
}

}  // namespace
}  // namespace sinew::test
