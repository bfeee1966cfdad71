#include <fmt/core.h>

#include "app/features/retarget/retarget.h"
#include "app/shell/panels/action_widgets.h"
#include "app/shell/workspace/file_requests.h"
#include "engine/core/text.h"
#include "engine/retarget/map_body.h"

namespace sinew {
namespace {

/// In the order of `Binding`.
constexpr std::array<std::string_view, 5> kBindingSentences = {
    "is bound by name, as it is.", "has the same skeleton in other proportions. The character keeps its own.",
    "has the same rig with other names or axes, and is copied exactly.", "is retargeted.",
    "is of another rig, and moves no joint yet."};

void draw_missing(std::string_view whose, const BodyRig& rig) {
    std::vector<std::string> titles;
    for (const std::string& name : rig.missing) {
        titles.push_back(slot_title(*find_slot(name)));
    }
    if (!titles.empty()) {
        warning_text(fmt::format("{} needs joints for {}{}{}.", whose, list_names(titles, kBodySlots),
                                 rig.doubt.empty() ? "" : ", since ", rig.doubt));
    }
}

void save_map(Document& document, const Path& path) {
    const Status saved = write_map_file(path, document.scene.retargeting);
    document.notice =
        saved ? Notice{fmt::format("Saved {}.", path.filename().string())} : notice_of(saved.error());
}

void draw_map_files(Workspace& workspace, const ClipFile* file) {
    Document& document = workspace.document;
    Retargeting& settings = document.scene.retargeting;
    if (button({"save_map", "Save map…", "Keep both maps in a file, to use again"})) {
        // An automatic map has no entries, so they are written out first.
        if (settings.character == RigMap() && settings.sources.empty()) {
            spell_out(document.scene.actor->body_rig(), document.scene.character().skeleton,
                      settings.character);
        }
        if (file != nullptr) {
            source_map(file->rig, file->source->character.skeleton, settings);
        }
        workspace.dialog =
            save_prompt("Save the retargeting map", "It fits every file with the same joints.", ".sinewmap",
                        [&document](const Path& path) { save_map(document, path); });
    }
    join_next();
    if (button({"open_map", "Open map…", "Or drop its file on the window"})) {
        FilePrompt prompt = load_prompt(workspace, "Open a retargeting map", "Open", LoadIntent::AddClips);
        prompt.hint = "Its name ends in .sinewmap.";
        workspace.dialog = std::move(prompt);
    }
    join_next();
    if (button({"reset", fmt::format("{} Reset", icon::kReset),
                "Go back to the joints and the reference poses that were found"})) {
        settings.character = {};
        settings.sources.clear();
    }
}

}  // namespace

void RetargetPanel::draw(Workspace& workspace) {
    const Scope scope("retarget");
    const Scene& scene = workspace.document.scene;
    const std::shared_ptr<const Actor> actor = scene.actor;
    const ClipFile* file = scene.current_clip() != nullptr ? source_of(*actor, *scene.clip).file : nullptr;
    if (std::exchange(workspace.view.settings.guides.source, wants_source_) != wants_source_ &&
        file != nullptr) {
        workspace.view.framing = frame_character;
    }
    draw_clip(workspace, file);
    if (file != nullptr) {
        draw_figures(scene);
    }
    draw_map(workspace, file);
}

void RetargetPanel::draw_clip(Workspace& workspace, const ClipFile* file) {
    Scene& scene = workspace.document.scene;
    Retargeting& settings = scene.retargeting;
    if (file == nullptr) {
        hint(scene.actor->assembly.files.empty()
                 ? "Add the clips of any humanoid, and they play on this character."
                 : "Pick a clip from another file to see how it was retargeted.");
        action_button(workspace, "add_clips", "Add clips…");
    } else {
        paragraph(
            fmt::format("{} {}", file->name, kBindingSentences[static_cast<std::size_t>(file->binding)]),
            {color::kText, Font::Small});
        if (file->binding == Binding::Unmapped) {
            draw_missing("The source", file->rig);
            draw_missing("The character", scene.actor->body_rig());
        }
    }
    if (!scene.character().clips.empty()) {
        constexpr std::array<std::string_view, 2> kLengths = {"The clip's", "The skeleton's"};
        choice_row(
            {"bone_lengths", "Bone lengths",
             "For all clips. With the skeleton's, only roots, hips and helpers are moved by position keys"},
            settings.bone_lengths, kLengths);
    }
    const auto toggle = [](const char* id, std::string_view title, std::string_view help, bool& is_on) {
        const bool is_clicked = button({id, title, help}, is_on);
        join_next();
        is_on = is_on != is_clicked;
        return is_clicked;
    };
    if (file != nullptr) {
        constexpr std::array<std::string_view, 3> kModes = {"Unless identical", "Always", "Never"};
        choice_row({"mode", "Retarget", "For all files. Never binds their tracks by name, as they are"},
                   settings.mode, kModes);
        toggle("plant", "Plant feet", "IK keeps a foot down for as long as the source's is",
               settings.plants_feet);
        toggle("source", "Show source",
               "The clip on its own rig, in step and scaled to the character's height", wants_source_);
    }
    if (scene.current_clip() != nullptr && scene.clip < first_speech_clip(*scene.actor)) {
        if (bool is_on = is_mirrored(scene, *scene.clip);
            toggle("mirror", "Mirror", "Swap left and right in this clip", is_on)) {
            set_mirrored(scene, *scene.clip, is_on);
        }
    }
    ImGui::NewLine();
}

void RetargetPanel::draw_figures(const Scene& scene) {
    if (measured_actor_.lock() != scene.actor || measured_clip_ != *scene.clip) {
        measured_actor_ = scene.actor;
        measured_clip_ = *scene.clip;
        quality_ = quality_of(*scene.actor, *scene.clip);
    }
    if (quality_ && section("section.figures", "Against the source", true, "worst frame")) {
        figure_row("Arms, legs",
                   fmt::format("{:.1f}°, {:.1f}°", quality_->arm_degrees, quality_->leg_degrees));
        tooltip("Between the directions of the upper arms and forearms, and of the thighs and shins");
        figure_row("Foot slide", fmt::format("{:.1f} mm more", 1000 * quality_->foot_slide));
        tooltip("Of a foot on the ground, beyond the source's own slide scaled by leg length");
        figure_row("Penetration", fmt::format("{:.1f} mm", 1000 * quality_->penetration));
        tooltip("How far a heel or the ball of a foot sinks into the ground");
    }
}

void RetargetPanel::draw_map(Workspace& workspace, const ClipFile* file) {
    if (!section("section.map", "Map", true)) {
        return;
    }
    draw_map_files(workspace, file);
    const Actor& actor = *workspace.document.scene.actor;
    if (file != nullptr) {
        const float width = shared_width(2);
        edits_source_ =
            button({"side.source", "Source", "The joints of the file of clips"}, edits_source_, width) ||
            edits_source_;
        join_next();
        edits_source_ =
            !button({"side.character", "Character", "The character's joints"}, !edits_source_, width) &&
            edits_source_;
    }
    const Side side = edits_source_ && file != nullptr
                          ? Side{file->rig, file->source->character.skeleton, true}
                          : Side{actor.body_rig(), actor.character.skeleton, false};
    if (const std::optional<int> clicked = draw_body_diagram(side.rig, side.skeleton, slot_)) {
        slot_ = *clicked;
        if (const std::int32_t joint = side.rig.map.joints[slot_]; !side.is_source && joint != kNoJoint) {
            workspace.document.select_joint(joint);
        }
    }
    draw_slot(workspace, side);
}

void RetargetPanel::draw_slot(Workspace& workspace, const Side& side) {
    Document& document = workspace.document;
    Retargeting& settings = document.scene.retargeting;
    const auto map = [&]() -> RigMap& {
        return side.is_source ? source_map(side.rig, side.skeleton, settings) : settings.character;
    };
    const std::int32_t joint = side.rig.map.joints[slot_];
    const bool can_take = !side.is_source && document.selection.joint;
    label(slot_title(slot_), {.font = Font::Bold});
    if (std::string name = joint != kNoJoint ? side.skeleton.names[joint] : ""; name_choice_row(
            {"joint", "", "The joint that is this part of the body", can_take ? kEndButton : 0.0F}, name,
            side.skeleton.names, "No joint")) {
        assign_joint(slot_, name, map());
    }
    if (can_take &&
        end_button("take", icon::kFrame, "Take the joint that is selected in the outliner or the picture")) {
        assign_joint(slot_, side.skeleton.names[*document.selection.joint], map());
    }
    if (!side.rig.is_complete()) {
        return;
    }
    bool& shows_reference = workspace.view.settings.guides.reference_pose;
    if (check_row({"reference", "Reference",
                   "Show the pose in which both rigs count as alike, and turn this part of it"},
                  shows_reference)) {
        workspace.view.framing = frame_character;
    }
    if (!shows_reference) {
        return;
    }
    document.selection.handle.reset();
    turned_slot = side.is_source ? std::nullopt : std::optional(slot_);
    const auto index = find_map_for(side.skeleton, settings.sources);
    const RigMap shown = !side.is_source ? settings.character : (index ? settings.sources[*index] : RigMap());
    glm::vec3 degrees =
        shown.turns.contains(slot_name(slot_)) ? shown.turns.at(slot_name(slot_)) : glm::vec3(0.0F);
    if (joint != kNoJoint &&
        vector_row({"turn", "Turn, °", "About X, Y and Z, with the body facing +Z"}, degrees, 0.5F, "%.1f")) {
        map().turns[slot_name(slot_)] = degrees;
    }
}

}  // namespace sinew
