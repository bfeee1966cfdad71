#include <nlohmann/json.hpp>

#include "app/features/check/check.h"

namespace sinew {
namespace {

void compare_against(Setup& setup, const std::string& character) {
    std::vector<Path> files = setup.request.files;
    files.resize(std::max<std::size_t>(files.size(), 1));
    files.front() = character;
    const Opened former = open_files(files, setup.options, setup.request.retarget).or_throw();
    setup.former_version = former.scene.actor;
    if (setup.use != SceneUse::Window) {
        std::ranges::copy(former.warnings, std::back_inserter(setup.remarks));
    }
    setup.tab = kCheckTab;
}

class CheckFeature : public Feature {
    void declare(CommandLine& line) override {
        add_check_command(line);
        add_diff_command(line);
        const auto against = [](Request& request, const std::string& file) {
            request.other_inputs.emplace_back(file);
            take_effect(&compare_against, SetupStage::Scene, request, file);
        };
        const auto rules = [this](Request& request, const std::string& file) {
            results_.policy = read_policy_file(request.other_inputs.emplace_back(file)).or_throw();
            request.effects.emplace(SetupStage::Scene, [](Setup& setup) { setup.tab = kCheckTab; });
        };
        line.picture.add("--against", any_text("OLD"), "Shows an earlier version of the character as a ghost",
                         against);
        line.window.add("--rules", any_text("FILE.json"),
                        "A studio's budgets and severities, for the Check panel", rules);
    }

    void offer(Workspace& workspace) override {
        workspace.offers.add_tab(
            {kCheckTab, "Check", "What will go wrong in an engine, and what the last save changed",
             [&] { draw_check_panel(workspace, results_); }},
            icon::kCheck);
    }

    void update(Workspace& workspace, double /*seconds*/) override {
        const Document& document = workspace.document;
        results_.update(workspace);
        const bool has_ghost = results_.shows_ghost && results_.changes && !results_.changes->empty();
        const bool is_asked =
            workspace.tab == kCheckTab || (document.notice && document.notice->tells_of_reload);
        workspace.view.ghost = has_ghost && is_asked ? document.former_version : nullptr;
    }

    void on_load(Workspace& workspace, const Loaded& loaded, const Scene& before) override {
        const auto was_saved = [&](const Attachment& one) {
            return std::ranges::count(loaded.saved, one.file) > 0;
        };
        results_.compares_all_that_was_read =
            loaded.intent == LoadIntent::Reload && loaded.opened.scene_file.path.empty() &&
            before.character().images.size() == workspace.document.scene.character().images.size() &&
            std::ranges::none_of(before.rigging.attachments, was_saved);
    }

    void report(const Workspace& workspace, nlohmann::json& json) const override {
        for (const Finding& finding : results_.findings.value_or(std::vector<Finding>())) {
            json["findings"].push_back(finding.rule);
        }
        json["changes"] = results_.changes ? nlohmann::json(results_.changes->size()) : nlohmann::json();
        json["ghost"] = workspace.view.ghost != nullptr;
    }

    CheckResults results_;
};

}  // namespace

std::unique_ptr<Feature> make_check_feature() {
    return std::make_unique<CheckFeature>();
}

}  // namespace sinew
