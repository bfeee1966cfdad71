#include "app/viewer/file_actions.h"

#include <GLFW/glfw3.h>

#include "app/viewer/workspace_files.h"

namespace sinew {
namespace {

using Needs = Action::Needs;
constexpr int kCtrl = GLFW_MOD_CONTROL;
constexpr int kShift = GLFW_MOD_SHIFT;

/// Reads the files again with this choice; or if it is made already, without it.
template <class Value>
Action read_with(const char* id, const char* label, std::optional<Value> ReadChoices::*choice, Value value) {
    const auto is_on = [=](const Workspace& w) { return w.sources.choices.*choice == value; };
    const auto run = [=](Workspace& w) {
        ReadChoices choices = w.sources.choices;
        choices.*choice = is_on(w) ? std::nullopt : std::optional(value);
        request_choices(w, choices);
    };
    return {id, label, {}, Needs::Character, run, is_on};
}

bool keeps_bone_lengths(const Workspace& w) {
    return w.scene.retargeting.bone_lengths == BoneLengths::Skeleton;
}

void toggle_bone_lengths(Workspace& w) {
    w.scene.retargeting.bone_lengths = keeps_bone_lengths(w) ? BoneLengths::Clip : BoneLengths::Skeleton;
}

}  // namespace

std::vector<Action> file_actions() {
    return {
        {"open", "Open…", {GLFW_KEY_O, kCtrl}, Needs::Nothing, [](Workspace& w) { w.dialog = Dialog::Open; }},
        {"add_speech",
         "Add a speech…",
         {GLFW_KEY_L, kCtrl},
         Needs::Character,
         [](Workspace& w) { w.dialog = Dialog::AddSpeech; }},
        {"add_clips",
         "Add clips…",
         {GLFW_KEY_O, kCtrl | kShift},
         Needs::Character,
         [](Workspace& w) { w.dialog = Dialog::AddClips; }},
        {"find_textures",
         "Find the textures…",
         {},
         Needs::Character,
         [](Workspace& w) { w.dialog = Dialog::FindTextures; }},
        {"save",
         "Save the scene",
         {GLFW_KEY_S, kCtrl},
         Needs::Character,
         [](Workspace& w) { save_scene(w); }},
        {"save_as",
         "Save the scene as…",
         {GLFW_KEY_S, kCtrl | kShift},
         Needs::Character,
         [](Workspace& w) { w.dialog = Dialog::SaveScene; }},
        {"export",
         "Export what is shown…",
         {GLFW_KEY_E, kCtrl},
         Needs::Character,
         [](Workspace& w) { w.dialog = Dialog::Export; }},
        {"export_all",
         "Export all clips…",
         {GLFW_KEY_E, kCtrl | kShift},
         Needs::Character,
         [](Workspace& w) { w.dialog = Dialog::ExportAll; }},
        {"demo",
         "Open the demo",
         {},
         Needs::Nothing,
         [](Workspace& w) { request_load(w, {demo_scene()}, LoadIntent::Open); }},
        {"reload",
         "Reload",
         {GLFW_KEY_R, kCtrl},
         Needs::Character,
         [](Workspace& w) { request_reload(w, w.sources.files); }},
        {"share",
         "Save a picture or a movie…",
         {GLFW_KEY_P, kCtrl},
         Needs::Character,
         [](Workspace& w) { w.dialog = Dialog::Share; }},
    };
}

std::vector<Action> reading_actions() {
    return {
        read_with("take_range_keys", "Takes as long as their keys", &ReadChoices::take_range,
                  TakeRange::Keys),
        {"bone_lengths",
         "The skeleton's bone lengths in all clips",
         {},
         Needs::Character,
         toggle_bone_lengths,
         keeps_bone_lengths},
        read_with("up_y", "Y up, where a file states no axes", &ReadChoices::up, UpAxis::Y),
        read_with("up_z", "Z up, where a file states no axes", &ReadChoices::up, UpAxis::Z),
    };
}

}  // namespace sinew
