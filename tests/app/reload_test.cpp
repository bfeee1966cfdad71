#include <malloc.h>

#include "app/viewer/adopt.h"
#include "app/viewer/watcher.h"
#include "app/viewer/workspace_files.h"
#include "engine/render/context.h"
#include "engine/render/renderer.h"
#include "tests/support/expect.h"
#include "tests/support/fbx_text.h"
#include "tests/support/quake_samples.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {
namespace {

std::string textured_triangle(double height) {
    FbxText fbx;
    const int bone = fbx.bone("a");
    fbx.texture(fbx.mesh("m", {{0, 0, 0}, {1, 0, 0}, {0, height, 0}}, bone), "DiffuseColor", "skin.png");
    fbx.take("t", 0, 1);
    fbx.curve(bone, "Lcl Translation", "Z", {{0, 0}, {1, 1}});
    return fbx.text();
}

/// A driver that never gives a name twice has not gone beyond this after 200 reloads.
int count_gl_objects() {
    int count = 0;
    for (GLuint name = 1; name < 20'000; ++name) {
        count += glIsBuffer(name) + glIsTexture(name) + glIsVertexArray(name) + glIsFramebuffer(name) +
                 glIsRenderbuffer(name) + glIsSampler(name) + glIsProgram(name) + glIsShader(name) +
                 glIsQuery(name);
    }
    return count;
}

class Reloading : public testing::Test {
protected:
    void SetUp() override {
        request_load(workspace, {hero}, LoadIntent::Open);
        finish();
    }

    /// Does what the window does with a request. Returns the error, if there is one.
    std::string finish(const std::function<void()>& meanwhile = [] {}) {
        Result<Loaded> loaded = load(std::exchange(workspace.requests.load, std::nullopt).value());
        meanwhile();
        if (loaded) {
            adopt(workspace, *loaded);
            renderer.load(loaded->opened.scene.actor, std::move(loaded->draw_data));
        }
        return loaded ? "" : loaded.error().message();
    }

    TempFolder folder;
    std::string png = encode_png({64, 64, std::vector<std::uint8_t>(4 * 64 * 64, 200)});
    Path skin = folder.write("skin.png", png);
    Path hero = folder.write("Hero.fbx", textured_triangle(1));
    std::unique_ptr<HeadlessContext> context = HeadlessContext::create().or_throw();
    Renderer renderer;
    Workspace workspace;
};

TEST_F(Reloading, KeepsWhatWasEditedWhileItRead) {
    workspace.transport.head = {.time = 0.4};
    folder.write("Hero.fbx", textured_triangle(2));
    request_reload(workspace, {hero});
    finish([&] { workspace.scene.rigging.tweaks = {{"a", {0, 30, 0}}}; });
    EXPECT_EQ(workspace.scene.rigging.tweaks.size(), 1U);
    EXPECT_EQ(workspace.transport.head.time, 0.4);
    EXPECT_NEAR(skinned_bounds(workspace.scene, workspace.frame).size().y, 2.0F, 1e-5F);
}

TEST_F(Reloading, UndoGoesBackAcrossItAndKeepsTheNewCharacter) {
    workspace.scene.rigging.tweaks = {{"a", {0, 30, 0}}};
    workspace.commit();
    workspace.scene.property_overrides[0] = 0.0F;
    folder.write("Hero.fbx", textured_triangle(2));
    request_reload(workspace, {hero});
    finish();
    workspace.step_history(-1);
    EXPECT_EQ(workspace.scene.rigging.tweaks.size(), 1U);
    EXPECT_TRUE(workspace.scene.property_overrides.empty());
    workspace.step_history(-1);
    EXPECT_TRUE(workspace.scene.rigging.tweaks.empty());
    EXPECT_FALSE(has_unsaved_work(workspace));
    EXPECT_NEAR(skinned_bounds(workspace.scene, workspace.frame).size().y, 2.0F, 1e-5F);
    workspace.step_history(1);
    workspace.step_history(1);
    EXPECT_EQ(workspace.scene.property_overrides.size(), 1U);
}

TEST_F(Reloading, WhatOneExportLacksComesBackWithTheNext) {
    workspace.scene.property_overrides[0] = 0.0F;
    workspace.commit();
    workspace.scene.rigging.tweaks = {{"a", {0, 30, 0}}};
    FbxText bare;
    bare.bone("a");
    for (const std::string& text : {bare.text(), textured_triangle(1)}) {
        request_reload(workspace, {folder.write("Hero.fbx", text)});
        ASSERT_EQ(finish(), "");
    }
    for (int steps = 0; steps < 2; ++steps) {
        EXPECT_EQ(workspace.scene.clip, 0U);
        EXPECT_FALSE(workspace.frame.meshes.at(0).is_visible);
        workspace.step_history(-1);
    }
    EXPECT_TRUE(workspace.frame.meshes.at(0).is_visible);
}

TEST_F(Reloading, AMissingTextureIsFoundWhenItTurnsUp) {
    std::filesystem::remove(skin);
    request_reload(workspace, {hero});
    finish();
    Lookout lookout;
    EXPECT_TRUE(lookout.look(files_of(workspace).missing).empty());
    const Path copy = folder.write("Textures/SKIN.png", png);
    // The clock of a file system may not have ticked since the first look.
    last_write_time(folder.path(), last_write_time(folder.path()) + std::chrono::seconds(1));
    EXPECT_EQ(lookout.look(files_of(workspace).missing), std::vector{copy});
}

TEST_F(Reloading, AllPartsOfAPlayerAreWatchedAndNoneIsLostToABadSave) {
    const std::vector parts = {folder.write("lower.md3", sample_md3()),
                               folder.write("upper.md3", sample_md3(3, "tag_head")),
                               folder.write("head.md3", sample_md3(1, "tag_head")),
                               folder.write("animation.cfg", "0 2 0 10 // BOTH_DEATH1")};
    request_load(workspace, {parts[0]}, LoadIntent::Open);
    finish();
    for (const Path& part : parts) {
        EXPECT_GT(std::ranges::count(files_of(workspace).files, part), 0) << part;
    }
    request_reload(workspace, {folder.write("upper.md3", "IDP3")});
    EXPECT_TRUE(has(finish(), "upper.md3"));
    EXPECT_EQ(workspace.scene.character().meshes.size(), 3U);
}

TEST_F(Reloading, AHalfWrittenTextureLeavesTheLastGoodOne) {
    folder.write("skin.png", png.substr(0, png.size() / 2));
    request_reload(workspace, {skin});
    EXPECT_TRUE(has(finish(), "skin.png"));
    EXPECT_EQ(workspace.scene.character().images.at(0).bytes, png);
}

TEST_F(Reloading, AHalfWrittenTextureIsRefusedWhateverItsExtension) {
    std::string text = textured_triangle(1);
    for (std::size_t at = text.find(".png"); at != std::string::npos; at = text.find(".png")) {
        text.replace(at, 4, ".tex");
    }
    folder.write("skin.tex", png);
    request_reload(workspace, {folder.write("Hero.fbx", text)});
    ASSERT_EQ(finish(), "");
    request_reload(workspace, {folder.write("skin.tex", png.substr(0, png.size() / 2))});
    EXPECT_TRUE(has(finish(), "skin.tex"));
}

TEST_F(Reloading, TwoHundredTimesLeaksNothing) {
    const auto reload = [&](int times) {
        for (int i = 0; i < times; ++i) {
            request_reload(workspace, {hero});
            ASSERT_EQ(finish(), "");
            workspace.inspection.changes.emplace(1);  // So that the ghost is drawn.
            workspace.update_frame();
            renderer.draw(workspace.scene, workspace.frame, {}, {}, {16, 16}, workspace.guides);
            glFinish();
        }
    };
    reload(20);
    const int objects = count_gl_objects();
    const auto bytes = static_cast<double>(mallinfo2().uordblks);
    const std::weak_ptr<const Actor> early = workspace.scene.actor;
    reload(200);
    EXPECT_TRUE(early.expired());
    EXPECT_EQ(count_gl_objects(), objects);
    // The allocator's own caches come and go. One texture left behind each time would be over 3 MB.
    EXPECT_NEAR(static_cast<double>(mallinfo2().uordblks), bytes, 100'000);
}

}  // namespace
}  // namespace sinew::test
