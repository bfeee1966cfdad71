#include "app/document/input_files.h"
#include "app/shell/panels/action_widgets.h"
#include "app/shell/shell_offer.h"
#include "app/shell/workspace/file_requests.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

constexpr const char* kReading = "Read the files with";

/// Reads the files again with this choice; or if it is made already, without it.
template <class Value>
void add_choice(Workspace& workspace, const char* id, const char* label,
                std::optional<Value> ReadChoices::*choice, Value value) {
    const auto is_on = [=, &workspace] { return workspace.document.sources().choices.*choice == value; };
    const auto change = [=](SceneDocument& scene) {
        scene.choices.*choice = is_on() ? std::nullopt : std::optional(value);
    };
    workspace.offers.group(kReading)
        .add(id, label, 0, [=, &workspace] { request_reread(workspace, change); })
        .is_on = is_on;
}

void recent_menu(Workspace& workspace) {
    ImGui::SetNextWindowSize({points(380), 0.0F});
    if (!begin_menu("Open recent", !workspace.settings.recent.empty())) {
        return;
    }
    int index = 0;
    for (const std::vector<Path>& files : workspace.settings.recent) {
        const std::string name = files.front().filename().string();
        const std::string detail = files.size() > 1 ? "with " + counted(files.size() - 1, "clip file") : "";
        if (list_row("recent", index++, {.icon = icon::kFile, .name = name, .detail = detail})) {
            request_load(workspace, files, LoadIntent::Open);
            ImGui::CloseCurrentPopup();
        }
        tooltip(files.front().string());
    }
    ImGui::EndMenu();
}

void ask_for_textures(Workspace& workspace) {
    workspace.dialog = FilePrompt{"Find the textures",
                                  "Use folder",
                                  "Pick any image. Its folder is searched, and those below it.",
                                  [&](const std::vector<Path>& paths) {
                                      add_texture_folders(workspace, {paths.front().parent_path()});
                                  },
                                  {kImageExtensions.begin(), kImageExtensions.end()}};
}

void reload_all(Workspace& workspace) {
    std::vector<Path> files = workspace.document.sources().files;
    files.push_back(workspace.document.scene_file().path);
    request_reload(workspace, std::move(files));
    workspace.next_load->files->changed.reset();
}

/// The switches that change how the open files are understood.
void add_reading_actions(Workspace& workspace) {
    const Menu menu = workspace.offers.group(kReading);
    BoneLengths& lengths = workspace.document.scene.retargeting.bone_lengths;
    const auto keeps_lengths = [&] { return lengths == BoneLengths::Skeleton; };
    const auto toggle_lengths = [=, &lengths] {
        lengths = keeps_lengths() ? BoneLengths::Clip : BoneLengths::Skeleton;
    };
    add_choice(workspace, "take_range_keys", "Takes as long as their keys", &ReadChoices::take_range,
               TakeRange::Keys);
    menu.add("bone_lengths", "The skeleton's bone lengths in all clips", 0, toggle_lengths).is_on =
        keeps_lengths;
    menu.add_line();
    add_choice(workspace, "up_y", "Y up, where a file states no axes", &ReadChoices::up, UpAxis::Y);
    add_choice(workspace, "up_z", "Z up, where a file states no axes", &ReadChoices::up, UpAxis::Z);
}

}  // namespace

void add_file_menu(Workspace& workspace) {
    add_reading_actions(workspace);
    const Menu menu = workspace.offers.menu("File");
    const auto ask = [&](const char* title, const char* verb, LoadIntent intent) {
        return [=, &workspace] { workspace.dialog = load_prompt(workspace, title, verb, intent); };
    };
    menu.add("open", "Open…", kCtrl | 'O',
             ask("Open a character or a scene", "Open", LoadIntent::OpenInAnyOrder), Needs::Nothing);
    menu.add("add_clips", "Add clips…", kCtrl | kShift | 'O', ask("Add clips", "Add", LoadIntent::AddClips));
    menu.add("find_textures", "Find the textures…", 0, [&] { ask_for_textures(workspace); });
    menu.add("reading").draw = [&] { draw_submenu(workspace, kReading); };
    menu.add("recent").draw = [&] { recent_menu(workspace); };
    menu.add(
        "demo", "Open the demo", 0, [&] { request_load(workspace, {demo_scene()}, LoadIntent::Open); },
        Needs::Nothing);
    menu.add("reload", "Reload", kCtrl | 'R', [&] { reload_all(workspace); });
    menu.add_line();
    menu.add("save", "Save the scene", kCtrl | 'S', [&] { save_scene(workspace); });
    menu.add("save_as", "Save the scene as…", kCtrl | kShift | 'S', [&] { save_scene_as(workspace); });
    menu.add_line("end_of_saving");
    menu.add(
        "quit", "Quit", kCtrl | 'Q', [&] { workspace.wants_to_quit = true; }, Needs::Nothing);
}

}  // namespace sinew
