#include <fmt/core.h>

#include "app/features/edit/edit.h"
#include "app/shell/panels/action_widgets.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

/// What a control changes goes to all selected clips. A number is that of the clip that plays, and a switch
/// is on if it is in all.
class EditPanel {
public:
    EditPanel(Workspace& workspace, ClipEditor& editor, std::vector<std::size_t> clips)
        : workspace_(workspace),
          scene_(workspace.document.scene),
          editor_(editor),
          clips_(std::move(clips)),
          shown_(std::ranges::count(clips_, scene_.clip) > 0 ? *scene_.clip : clips_.front()),
          motion_(editor.motion_of(workspace.document, shown_)) {}

    void draw() {
        const bool is_alone = clips_.size() == 1;
        std::optional<std::string> name;
        if (is_alone) {
            name =
                text_row({"name", "Name", "What lists and exports call it (F2)"},
                         scene_.character().clips[shown_].name, std::exchange(editor_.focuses_name, false));
        } else {
            figure_row("Selected", counted(clips_.size(), "clip"));
        }
        if (section("section.range", "Range and loop", true)) {
            draw_range(is_alone);
        }
        if (section("section.motion", "Motion", true)) {
            draw_timing();
            draw_mending();
            draw_figures();
        }
        // These two may give the scene another actor, so they come last.
        if (draw_undoing(is_alone)) {
            editor_.delete_copy(workspace_, shown_);
        } else if (name) {
            editor_.rename(workspace_, shown_, *name);
        }
    }

private:
    template <class Value>
    void set(Value MotionEdit::*member) {
        editor_.change(workspace_, clips_,
                       [member, value = motion_.*member](MotionEdit& motion) { motion.*member = value; });
    }

    void draw_frames(const FrameRange& all) {
        const FrameRange before = motion_.frames.value_or(all);
        FrameRange frames = before;
        const float half = (begin_row({"", "Frames"}) + points(2)) / 2 / Interface::current().scale();
        whole_row({"first", "", "Where the clip begins, in the frames of its file", half}, frames.first,
                  all.first, all.last, "%.0f", 0.25F);
        join_next();
        whole_row({"last", "", "Where the clip ends, in the frames of its file"}, frames.last, all.first,
                  all.last, "%.0f", 0.25F);
        if (frames != before) {
            frames = frames.first != before.first
                         ? FrameRange{std::min(frames.first, frames.last), frames.last}
                         : FrameRange{frames.first, std::max(frames.first, frames.last)};
            motion_.frames = frames != all ? std::optional(frames) : std::nullopt;
            set(&MotionEdit::frames);
        }
    }

    void draw_range(bool is_alone) {
        const Clip* source = is_alone ? unedited_clip(scene_, shown_) : nullptr;
        const bool has_range = workspace_.document.transport.loop_range.has_value();
        if (source != nullptr) {
            draw_frames(frames_of(*source));
        }
        number_row({"shortest", "Shortest loop", "No loop that is found is shorter"}, editor_.shortest_loop,
                   0.1F, 60.0F, "%.2f s");
        action_button(workspace_, "find_loop", is_alone ? "Find a loop" : "Find a loop in each");
        if (source != nullptr) {
            join_next();
            action_button(workspace_, "copy_range", has_range ? "Cut out the range" : "Duplicate");
            small_hint(has_range ? "Both keep to the timeline's range."
                                 : "I and O mark a range on the timeline for these.");
        }
    }

    void draw_timing() {
        if (number_row(
                {"speed", "Speed", "2 plays it in half the time. The length is rounded to whole frames"},
                motion_.speed, kSlowestSpeed, kFastestSpeed, "%.2f ×")) {
            set(&MotionEdit::speed);
        }
        std::vector<std::optional<double>> rates = {std::nullopt, 12, 15, 24, 25, 30, 48, 50, 60, 120};
        if (std::ranges::count(rates, motion_.fps) == 0) {
            rates.push_back(motion_.fps);
        }
        std::vector<std::string> titles(rates.size());
        std::ranges::transform(rates, titles.begin(), [](std::optional<double> fps) {
            return fps ? fmt::format("{:g} fps", *fps) : "As in its file";
        });
        auto chosen = std::ranges::find(rates, motion_.fps) - rates.begin();
        if (choice_row({"fps", "Frame rate", "The clip gets a key on each frame of this rate"}, chosen,
                       std::vector<std::string_view>(titles.begin(), titles.end()))) {
            motion_.fps = rates[chosen];
            set(&MotionEdit::fps);
        }
    }

    void draw_mending() {
        if (slider_row(
                {"smooth", "Smooth", "Takes out the jitter of a capture. More rounds off quick moves too"},
                motion_.smoothing, 0.0F, 1.0F)) {
            set(&MotionEdit::smoothing);
        }
        const float half = shared_width(2);
        const auto draw_switch = [&](const Button& words, bool MotionEdit::*member) {
            const bool is_on = std::ranges::all_of(clips_, [&](std::size_t clip) {
                return editor_.motion_of(workspace_.document, clip).*member;
            });
            if (button(words, is_on, half)) {
                motion_.*member = !is_on;
                set(member);
            }
        };
        draw_switch({"flips", "Mend flips", "Takes out half turns that a joint makes within one frame"},
                    &MotionEdit::mends_flips);
        join_next();
        draw_switch({"forward", "Face forward", "Starts at the origin, facing as the character does"},
                    &MotionEdit::faces_forward);
        draw_switch({"close", "Close the loop", "Eases the end onto the start"}, &MotionEdit::closes_loop);
        join_next();
        draw_switch({"lock", "Lock the feet", "Holds each foot where it is planted"},
                    &MotionEdit::locks_feet);
    }

    void draw_figures() const {
        const EditedClip* edited = edit_of(*scene_.actor, shown_);
        if (edited == nullptr) {
            return;
        }
        const auto figures = describe_figures(edited->report);
        if (clips_.size() > 1 && !figures.empty()) {
            small_hint(fmt::format("In '{}':", scene_.character().clips[shown_].name));
        }
        for (const auto& [label, text] : figures) {
            paragraph(fmt::format("{}: {}.", label, text), {color::kText, Font::Small});
        }
        std::ranges::for_each(edited->report.problems, warning_text);
    }

    /// Returns whether the clip is to be deleted.
    bool draw_undoing(bool is_alone) {
        const bool is_copy = is_alone && shown_ >= first_copied_clip(*scene_.actor);
        action_button(workspace_, "select_all_clips", "Select all");
        join_next();
        if (button({"reset", "Reset", "Takes back all edits but the name and the frames"})) {
            editor_.change(workspace_, clips_, [](MotionEdit& motion) {
                motion = {motion.frames, motion.mirrors};
            });
        }
        if (is_copy) {
            join_next();
        }
        return is_copy &&
               button({"delete", "Delete", "Deletes this copy. The clip that it was made from stays"});
    }

    Workspace& workspace_;
    const Scene& scene_;
    ClipEditor& editor_;
    std::vector<std::size_t> clips_;
    std::size_t shown_;
    MotionEdit motion_;
};

void draw_engine_section(Workspace& workspace) {
    if (!section("section.engine", "For the engine", true)) {
        return;
    }
    choice_row({"root_mode", "Root motion",
                "For all clips. Engines read it from a root joint, which is added if there is none"},
               workspace.document.scene.clip_options.root_motion.mode, kRootMotionTitles);
    if (const std::optional<std::string> root = added_root_of(*workspace.document.scene.actor)) {
        small_hint(fmt::format(
            "The bone '{}' was added, so the engine needs the meshes from this export too.", *root));
    }
    if (workspace.offers.find_action("export_fbx") != nullptr) {
        action_buttons(workspace, {{"export_fbx", "Export FBX…"}, {"export_selected", "Selected…"}});
    }
}

}  // namespace

void draw_edit_panel(Workspace& workspace, ClipEditor& editor) {
    const Scope scope("edit");
    std::vector<std::size_t> clips = ClipEditor::targets(workspace.document);
    if (clips.empty()) {
        hint(
            "Pick a clip at the left to trim, loop or clean it. Shift+click selects several. Its file never "
            "changes.");
    } else {
        ImGui::BeginDisabled(editor.is_searching());
        EditPanel(workspace, editor, std::move(clips)).draw();
        ImGui::EndDisabled();
    }
    draw_engine_section(workspace);
}

}  // namespace sinew
