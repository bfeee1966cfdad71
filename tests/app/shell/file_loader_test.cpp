#include <malloc.h>

#include "engine/render/context.h"
#include "engine/render/renderer.h"
#include "tests/app/shell/windowless.h"

namespace sinew::test {
namespace {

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

using FileLoading = Windowless;

TEST_F(FileLoading, TwoHundredReloadsLeakNothing) {
    const std::unique_ptr<HeadlessContext> context = HeadlessContext::create().or_throw();
    Renderer renderer;
    upload = [&](const std::shared_ptr<const Actor>& actor, DrawData data) {
        renderer.load(actor, std::move(data));
    };
    folder.write("skin.png", encode_png({64, 64, std::vector<std::uint8_t>(4 * 64 * 64, 200)}));
    const Path hero = folder.write("Hero.fbx", textured_triangle(1));
    drop({hero});
    const auto reload = [&](int times) {
        for (int i = 0; i < times; ++i) {
            request_reload(workspace, {hero});
            settle();
            ASSERT_TRUE(document.notice->tells_of_reload);
            workspace.view.ghost = document.former_version;
            workspace.view.pose(document, false);
            renderer.draw(document.scene, document.frame, {}, {}, {16, 16}, workspace.view.poses.guides);
            glFinish();
        }
    };
    reload(20);
    const int objects = count_gl_objects();
    const auto bytes = static_cast<double>(mallinfo2().uordblks);
    const std::weak_ptr<const Actor> early = document.scene.actor;
    reload(200);
    EXPECT_TRUE(early.expired());
    EXPECT_EQ(count_gl_objects(), objects);
    // The allocator's own caches come and go. One texture left behind each time would be over 3 MB.
    EXPECT_NEAR(static_cast<double>(mallinfo2().uordblks), bytes, 100'000);
}

}  // namespace
}  // namespace sinew::test
