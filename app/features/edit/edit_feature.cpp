#include <nlohmann/json.hpp>

#include "app/features/edit/edit.h"

namespace sinew {
namespace {

class EditFeature : public Feature {
    void declare(CommandLine& line) override { add_edit_flags(line); }

    void offer(Workspace& workspace) override {
        workspace.offers.add_tab(
            {kEditTab, "Edit clips", "Trim, loop and clean clips, and send them to an engine",
             [&] { draw_edit_panel(workspace, editor_); }},
            icon::kCut);
        Document& document = workspace.document;
        const Menu menu = workspace.offers.menu("Edit");
        menu.add_line();
        menu.add(
            "rename_clip", "Rename the clip", GLFW_KEY_F2, [&] { begin_renaming(workspace); }, Needs::Clip);
        menu.add(
            "copy_range", "New clip from the range", kCtrl | 'D', [&] { editor_.copy_range(workspace); },
            Needs::Clip);
        menu.add(
            "find_loop", "Find the best loop", 0, [&] { editor_.find_loops(workspace); }, Needs::Clip);
        menu.add("select_all_clips", "Select all listed clips", kCtrl | 'A', [&] {
            const std::vector<std::size_t> listed = workspace.clips.listed(document.scene);
            if (!listed.empty() && (document.scene.current_clip() == nullptr ||
                                    std::ranges::count(listed, document.scene.clip) == 0)) {
                document.select_clip(listed.front());
            }
            document.more_clips = {listed.begin(), listed.end()};
        });
        workspace.offers.clip_actions.push_back(
            {"edit", "Edit or rename", [&](std::size_t clip) {
                 if (std::ranges::count(document.selected_clips(), clip) == 0) {
                     document.select_clip(clip);
                 }
                 workspace.tab = kEditTab;
             }});
        offer_remedy(workspace, {"loop-pop", "Close the loop", "Eases the clip's end onto its start"},
                     "Closed the loop of", &MotionEdit::closes_loop);
        offer_remedy(workspace, {"foot-slide", "Lock the feet", "Holds each foot where it is planted"},
                     "Locked the feet in", &MotionEdit::locks_feet);
        offer_remedy(workspace, {"rotation-flip", "Mend the flips", "Takes the half turns out of the clip"},
                     "Mended", &MotionEdit::mends_flips);
    }

    void begin_renaming(Workspace& workspace) {
        workspace.document.more_clips.clear();
        workspace.tab = kEditTab;
        editor_.focuses_name = !ClipEditor::targets(workspace.document).empty();
    }

    void offer_remedy(Workspace& workspace, ClipRemedy remedy, const char* deed, bool MotionEdit::*member) {
        remedy.run = [=, this, &workspace](std::size_t clip) {
            editor_.change(
                workspace, {&clip, 1}, [member](MotionEdit& motion) { motion.*member = true; }, deed);
        };
        remedy.is_offered = [member, this, &document = workspace.document](std::size_t clip) {
            return clip < first_speech_clip(*document.scene.actor) &&
                   !(editor_.motion_of(document, clip).*member);
        };
        workspace.offers.clip_remedies.push_back(std::move(remedy));
    }

    /// A drag and the job that follows it are one step of undo.
    void update(Workspace& workspace, double /*seconds*/) override {
        if (editor_.is_busy() && workspace.activity == Activity::None) {
            workspace.activity = Activity::Gesture;
        }
    }

    void report(const Workspace& workspace, nlohmann::json& json) const override {
        const Document& document = workspace.document;
        json["selected_clips"] = document.is_open() ? document.selected_clips() : std::vector<std::size_t>();
        json["clip_edits"] = document.scene.clip_edits.size();
    }

    ClipEditor editor_;
};

}  // namespace

std::unique_ptr<Feature> make_edit_feature() {
    return std::make_unique<EditFeature>();
}

}  // namespace sinew
