#include "app/web/site/site_feature.h"

#include "app/shell/workspace/file_requests.h"
#include "app/web/page.h"
#include "app/web/site/browser_dialog.h"
#include "app/web/site/given_files.h"
#include "engine/platform/system.h"

namespace sinew {
namespace {

class SiteFeature : public Feature {
    void revise_offers(Workspace& workspace) override {
        Offers& offers = workspace.offers;
        // A page cannot come back to a file by itself.
        offers.remove_action("recent");
        std::erase_if(offers.clip_actions,
                      [](const ClipAction& action) { return std::string_view(action.id) == "show_file"; });
        offers.remove_action("quit");
        offers.remove_action("end_of_saving");
        offers.remove_action("add_speech");
        offers.menu("File", "find_textures").add("add_speech", "Add a speech…", 0, [&workspace] {
            workspace.document.notice =
                Notice{fmt::format("This page cannot recognise speech. {}", kGetTheDesktopProgram)};
        });
        offers.menu("File", "add_clips")
            .add(
                "open_folder", "Open a folder…", 0,
                [] {
                    tell_page({{"kind", "pickFolder"}});
                },
                Needs::Nothing)
            .help = "A character with its textures and clips, or a scene with its files";
        offers.menu("Help", "version")
            .add(
                "about", "About this page", 0,
                [] {
                    tell_page({{"kind", "about"}});
                },
                Needs::Nothing);
        offers.tips =
            "Your files stay here: nothing is uploaded  ·  Ctrl+K to find a command  ·  F1 for shortcuts";
        offers.file_dialog = [this, &workspace] { dialog_.draw(workspace); };

        listen_to_page("dropped", [this, &workspace](const Message& message) {
            workspace.dialog = {};
            // A companion that comes late makes the last drop worth another try.
            const std::vector<Path> given = paths_of(message);
            if (last_drop_.empty() || !std::ranges::all_of(given, is_companion)) {
                last_drop_ = files_to_open(given);
            }
            request_load(workspace, last_drop_, LoadIntent::Dropped);
        });
        listen_to_page("picked", [this, &workspace](const Message& message) {
            dialog_.take_picked(workspace, paths_of(message));
        });
        listen_to_page("failed", [&workspace](const Message& message) {
            workspace.document.notice = Notice{message.at("text"), true};
        });
    }

    void update(Workspace& workspace, double /*seconds*/) override {
        const bool has_work = workspace.document.has_unsaved_work();
        if (std::exchange(told_of_work_, has_work) != has_work) {
            tell_page({{"kind", "unsaved"}, {"hasWork", has_work}});
        }
    }

    static std::vector<Path> paths_of(const Message& message) {
        const std::vector<std::string> paths = message.at("paths");
        return {paths.begin(), paths.end()};
    }

    BrowserDialog dialog_;
    std::vector<Path> last_drop_;
    bool told_of_work_ = false;
};

}  // namespace

std::unique_ptr<Feature> make_site_feature() {
    return std::make_unique<SiteFeature>();
}

}  // namespace sinew
