#pragma once

#include <thread>

#include "app/shell/file_loader.h"
#include "app/shell/shell_offer.h"
#include "app/shell/workspace/file_requests.h"
#include "tests/support/app_samples.h"
#include "tests/support/expect.h"
#include "tests/support/temp_folder.h"

namespace sinew::test {

/// The shell and all features, on the demo, with everything of the main loop but its drawing.
class Windowless : public testing::Test {
protected:
    void SetUp() override {
        gather_offers(workspace);
        settle();
    }

    void run_one_frame(double seconds = 0.0) {
        workspace.jobs.update();
        has_new_texture = loader.update(true);
        workspace.update_features(seconds);
        if (document.is_open()) {
            workspace.view.pose(document, workspace.settings.follows);
        }
    }

    /// Runs frames until no job is left.
    void settle() {
        do {
            run_one_frame();
            std::this_thread::sleep_for(std::chrono::milliseconds(1));
        } while (workspace.is_loading() || workspace.jobs.is_busy() || has_new_texture);
    }

    void drop(const std::vector<Path>& files) {
        request_load(workspace, files, LoadIntent::Dropped);
        settle();
    }

    /// Gives the open file dialog its answer.
    void answer(const Path& file) {
        std::get<FilePrompt>(std::exchange(workspace.dialog, {})).on_answer({file});
    }

    TempFolder folder;
    Features features = make_features();
    Request request;
    Workspace workspace{features};
    Document& document = workspace.document;
    decltype(FileLoader::Uploads::load) upload = [](const auto&, const DrawData&) {};
    bool has_new_texture = false;
    std::vector<std::int32_t> late_textures;
    FileLoader loader{
        workspace,
        request,
        false,
        {[this](const std::shared_ptr<const Actor>& actor, DrawData data) { upload(actor, std::move(data)); },
         [this](std::int32_t image, const Picture&) { late_textures.push_back(image); }, [](const auto&) {}}};
};

}  // namespace sinew::test
