#include <set>

#include "tests/app/shell/windowless.h"
#include "tests/support/rigs.h"
#include "tests/support/samples.h"

namespace sinew::test {
namespace {

class Shell : public Windowless {
protected:
    Path hero = folder.write("Hero.fbx", sample_fbx());
    Path walk = folder.write("Walk.fbx", travelling_clip("rig:Hüfte"));
};

TEST_F(Shell, RemembersACharacterWithItsClips) {
    drop({hero});
    drop({walk});
    EXPECT_EQ(workspace.settings.recent, std::vector(1, std::vector{hero, walk}));
}

TEST_F(Shell, WorkIsNotDroppedWithoutAskingNorAfterAFailedSave) {
    drop({hero});
    int runs = 0;
    const auto ask_and_save = [&](const char* name) {
        after_asking(workspace, [&] { ++runs; });
        save_scene(workspace, std::get<UnsavedQuestion>(Dialog(workspace.dialog)).then);
        answer(folder.path() / name);
    };
    document.scene.skinning.influences = 1;
    after_asking(workspace, [&] { ++runs; });
    EXPECT_EQ(runs, 1);
    document.scene.graph = {"a", {{.name = "a", .clip = "Turn"}}};
    ask_and_save("missing/a.scene.json");
    EXPECT_EQ(runs, 1);
    EXPECT_TRUE(document.has_unsaved_work());
    ask_and_save("a.scene.json");
    EXPECT_EQ(runs, 2);
    EXPECT_FALSE(document.has_unsaved_work());
}

TEST_F(Shell, ACancelledLoadLeavesWhatIsOpen) {
    request_load(workspace, {hero}, LoadIntent::Open);
    loader.update(true);
    workspace.run("dismiss");
    settle();
    EXPECT_TRUE(document.is_demo());
    EXPECT_TRUE(has(document.notice->text, "cancelled"));
}

TEST_F(Shell, TheCameraFollowsATravellingCharacterUnlessToldNotTo) {
    drop({hero, walk});
    const glm::vec3 start = workspace.view.camera.target;
    document.transport.head.time = 0.5;
    run_one_frame();
    EXPECT_TRUE(is_near(workspace.view.camera.target - start, {0, 0, 2.5F}));
    workspace.run("follow");
    document.transport.head.time = 1.0;
    run_one_frame();
    EXPECT_TRUE(is_near(workspace.view.camera.target - start, {0, 0, 2.5F}));
}

TEST_F(Shell, NoTwoActionsShareAShortcutOrAnId) {
    std::set<Shortcut> shortcuts;
    std::set<std::string> ids;
    for (const ActionGroup& group : workspace.offers.action_groups) {
        for (const Action& one : group.actions) {
            EXPECT_TRUE(one.shortcut == 0 || shortcuts.insert(one.shortcut).second) << one.id;
            EXPECT_TRUE(!one.run || ids.insert(one.id).second) << one.id;
        }
    }
}

TEST(Offers, GoBeforeTheEntryThatTheyNameInTheOrderOfTheirFeatures) {
    Offers offers;
    offers.menu("Help").add("about");
    offers.menu("File").add("open");
    offers.menu("File").add("quit");
    offers.menu("File", "quit").add("first");
    offers.menu("File", "quit").add("second");
    offers.menu("File", "absent").add("last");
    std::string ids;
    for (const ActionGroup& group : offers.action_groups) {
        std::ranges::for_each(group.actions, [&](const Action& one) { ids.append(one.id).append(" "); });
    }
    EXPECT_EQ(ids, "open first second quit last about ");
}

}  // namespace
}  // namespace sinew::test
