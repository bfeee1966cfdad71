// The program in a page that is sent. Its arguments are the scene, and for tests the file of --ui-report.
#include <cstdio>

#include "app/features/face/sound_player.h"
#include "app/web/canvas_window.h"
#include "app/web/page.h"

namespace sinew {

std::unique_ptr<Feature> make_skinning_feature();

namespace {

/// Leaves of the shell what is for looking.
class ViewerFeature : public Feature {
    void revise_offers(Workspace& workspace) override {
        Offers& offers = workspace.offers;
        offers.action_groups.remove_if([](const ActionGroup& group) {
            const std::string_view title = group.title;
            return title == "File" || title == "Edit" || title == "Read the files with";
        });
        offers.remove_action("search");
        offers.menu("Help", "version")
            .add(
                "about", "About this page", 0,
                [] {
                    tell_page({{"kind", "about"}});
                },
                Needs::Nothing);
        offers.tabs.clear();
        offers.clip_actions.clear();
        offers.has_outliner = false;
        offers.tips = "Drag to orbit  ·  Shift-drag to pan  ·  Space to play  ·  F1 for shortcuts";
    }

    void update(Workspace& workspace, double /*seconds*/) override {
        player_.update(workspace.document, false);
    }

    SoundPlayer player_;
};

}  // namespace
}  // namespace sinew

int main(int argc, char** argv) {
    using namespace sinew;
    static Features features;
    features.push_back(make_skinning_feature());
    features.push_back(std::make_unique<ViewerFeature>());
    const Status started = catching({}, [&] {
        start_on_canvas(features, {.files = {argv[1]}}, {.ui_report = argc > 2 ? argv[argc - 1] : ""});
        return Done{};
    });
    if (!started) {
        std::fputs((started.error().message() + "\n").c_str(), stderr);
    }
    return started ? 0 : 1;
}
