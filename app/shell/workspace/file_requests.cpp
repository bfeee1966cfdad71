#include "app/shell/workspace/file_requests.h"

#include <fmt/core.h>

#include "app/document/crashes.h"
#include "app/document/folders.h"
#include "app/document/input_files.h"
#include "engine/platform/file_system.h"
#include "engine/platform/locations.h"

namespace sinew {
namespace {

void save_to(Workspace& workspace, const Path& path, const std::function<void()>& then) {
    if (workspace.document.save(path, camera_to_save(workspace))) {
        if (!workspace.view.settings.hidden_branches.empty()) {
            workspace.document.notice->text += " Which bones are hidden is not a part of it.";
        }
        workspace.settings.remember({path});
        then();
    }
}

bool has_other_camera(const Opened& opened, const SceneFile& before) {
    const Character& character = opened.scene.character();
    return (opened.scene_file.camera || before.camera) &&
           default_camera(character, opened.scene_file.camera) != default_camera(character, before.camera);
}

/// The camera stays as it was from one character to the next, unless either is seen flat.
void look_at_new_scene(View& view, const Opened& opened) {
    const Camera own = default_camera(opened.scene.character(), opened.scene_file.camera);
    if (opened.scene_file.camera || own.is_orthographic || view.camera.is_orthographic) {
        view.camera = own;
    }
    view.follower = {};
    view.settings.camera_lock = {};
    view.settings.hidden_branches.clear();
    view.orbits_in_perspective = false;
    view.framing = opened.scene_file.camera ? Framing() : frame_character;
}

std::ptrdiff_t count_missing_textures(const Document& document) {
    return std::ranges::count(document.missing_files(), true, &MissingFile::is_texture);
}

/// Searches the folders once the rest of the load is shown, if they hold any image.
LoadStep texture_step(Workspace& workspace, const std::vector<Path>& folders) {
    return {folders.front(), [&workspace, folders](const ImportOptions&) -> std::function<void()> {
                std::vector<Warning> ignored;
                const auto has_images = [&](const Path& folder) {
                    return std::ranges::any_of(files_below(folder, ignored), is_image_file);
                };
                if (std::ranges::none_of(folders, has_images)) {
                    return [] {};
                }
                return [&workspace, folders] { add_texture_folders(workspace, folders); };
            }};
}

/// Folders stand for the characters and clips in them that are not open yet. With none of those they are only
/// searched for textures.
void request_folders(Workspace& workspace, const std::vector<Path>& paths, std::vector<LoadStep> steps) {
    Document& document = workspace.document;
    std::vector<Path> folders;
    std::vector<Path> files;
    std::vector<Warning> warnings;
    for (const Path& path : paths) {
        if (!is_folder(path)) {
            files.push_back(path);
            continue;
        }
        folders.push_back(path);
        std::ranges::copy_if(files_below(path, warnings), std::back_inserter(files), stands_for_character);
    }
    std::erase_if(files, [&](const Path& file) {
        return std::ranges::any_of(document.sources().files, [&](const Path& open) {
            return open.filename() == file.filename() && is_same_file(open, file);
        });
    });
    if (files.empty() && document.is_open() && !document.is_demo()) {
        add_texture_folders(workspace, folders);
        std::ranges::move(steps, std::back_inserter(workspace.next_load->steps));
        return;
    }
    if (files.empty()) {
        document.notice =
            notice_of({folders.front().string(), "there are no characters or clips in this folder",
                       "Drop a character first."});
        return;
    }
    LoadRequest request = document.plan_load(std::move(files), LoadIntent::Dropped);
    request.is_library = true;
    request.warnings = std::move(warnings);
    if (count_missing_textures(document) > 0) {
        steps.push_back(texture_step(workspace, folders));
    }
    workspace.next_load = {std::move(request), std::move(steps)};
}

}  // namespace

void request_load(Workspace& workspace, std::vector<Path> paths, LoadIntent intent) {
    Document& document = workspace.document;
    std::vector<LoadStep> steps;
    for (const auto& feature : workspace.features) {
        if (std::optional<LoadStep> step = feature->take_files(workspace, paths)) {
            steps.push_back(std::move(*step));
        }
    }
    for (const auto& feature : workspace.features) {
        if (std::optional<LoadStep> step =
                intent == LoadIntent::Dropped ? feature->take_dropped(workspace, paths) : std::nullopt) {
            steps.push_back(std::move(*step));
        }
    }
    if (intent == LoadIntent::Dropped && std::ranges::any_of(paths, is_folder)) {
        request_folders(workspace, paths, std::move(steps));
    } else if (!paths.empty()) {
        workspace.next_load = {document.plan_load(std::move(paths), intent), std::move(steps)};
    } else if (!steps.empty() && !document.is_open()) {
        document.notice =
            notice_of({steps.front().file.string(), "it needs a character", "Open the character first."});
    } else if (!steps.empty()) {
        workspace.next_load = {.steps = std::move(steps)};
    }
}

void request_reload(Workspace& workspace, std::vector<Path> saved) {
    if (std::optional<LoadRequest> request = workspace.document.plan_reload(std::move(saved))) {
        workspace.next_load = {std::move(request)};
    }
}

void request_reread(Workspace& workspace, const std::function<void(SceneDocument&)>& change) {
    request_reload(workspace, {workspace.document.sources().files.front()});
    change(workspace.next_load->files->open_scene);
}

void after_load(Workspace& workspace, const std::function<void()>& then) {
    workspace.next_load->steps.push_back({{}, [then](const ImportOptions&) { return std::function(then); }});
}

void add_texture_folders(Workspace& workspace, const std::vector<Path>& folders) {
    request_reread(workspace, [&](SceneDocument& scene) {
        std::ranges::transform(folders, std::back_inserter(scene.texture_folders), real_path);
    });
    Document& document = workspace.document;
    after_load(workspace, [&document, before = count_missing_textures(document), folders] {
        const std::ptrdiff_t found = std::max<std::ptrdiff_t>(before - count_missing_textures(document), 0);
        document.notice =
            Notice{fmt::format("Found {} in {}.", counted(found, "missing texture"), name_or_count(folders))};
    });
}

FilePrompt load_prompt(Workspace& workspace, std::string title, std::string verb, LoadIntent intent) {
    return {std::move(title), std::move(verb), "Ctrl-click or Shift-click picks several files.",
            [&workspace, intent](const std::vector<Path>& paths) { request_load(workspace, paths, intent); }};
}

Path first_folder(const Workspace& workspace, const FilePrompt& prompt) {
    if (const Path& scene_file = workspace.document.scene_file().path; !scene_file.empty()) {
        return scene_file.parent_path();
    }
    for (const std::vector<Path>& files : workspace.settings.recent) {
        Path folder = (prompt.saves() ? files.front() : files.back()).parent_path();
        if (is_folder(folder) && !is_same_file(folder, crash_folder())) {
            return folder;
        }
    }
    // A double click or the Start menu starts Sinew in its own folder, which is no place for the user's
    // files.
    return is_same_file("share/sinew", resource_folder()) ? home_folder() : real_path(".");
}

std::string proposed_name(const Workspace& workspace, const FilePrompt& prompt) {
    if (!prompt.saves() || !prompt.name.empty()) {
        return prompt.name;
    }
    return workspace.document.sources().files.front().stem().string() + prompt.ending;
}

SceneDocument::View camera_to_save(const Workspace& workspace) {
    const Camera camera = workspace.view.camera_at_home();
    return {camera.target,
            glm::degrees(camera.yaw),
            glm::degrees(camera.pitch),
            camera.distance,
            camera.is_orthographic,
            camera.vertical_fov != Camera().vertical_fov ? std::optional(glm::degrees(camera.vertical_fov))
                                                         : std::nullopt};
}

void show_loaded(Workspace& workspace, const Loaded& loaded) {
    Document& document = workspace.document;
    const Opened& opened = loaded.opened;
    const Scene before = document.scene;
    const bool reads_scene = !opened.scene_file.path.empty();
    if (loaded.intent == LoadIntent::Open ||
        (reads_scene && has_other_camera(opened, document.scene_file()))) {
        look_at_new_scene(workspace.view, opened);
    } else if (loaded.intent == LoadIntent::Reload && opened.sources.choices != document.sources().choices) {
        workspace.view.framing = frame_character;
    }
    document.apply(loaded);

    if (loaded.intent == LoadIntent::Open || loaded.intent == LoadIntent::AddClips) {
        workspace.clips.search.clear();
    }
    workspace.tab = reads_scene && opened.has_scene_faults() ? kWarningsTab : workspace.tab;
    if (const Path& scene_file = document.scene_file().path; !document.is_demo()) {
        workspace.settings.remember(scene_file.empty() ? document.sources().files : std::vector{scene_file});
    }
    if (!loaded.kept) {
        const Scene saved{.actor = document.scene.actor};
        Frame frame;
        evaluate(saved, 0.0, frame);
        workspace.saved_height = skinned_bounds(saved, frame).size().y;
    }
    for (const auto& feature : workspace.features) {
        feature->on_load(workspace, loaded, before);
    }
}

void after_asking(Workspace& workspace, const std::function<void()>& then) {
    if (workspace.document.has_unsaved_work()) {
        workspace.dialog = UnsavedQuestion{then};
    } else {
        then();
    }
}

void save_scene(Workspace& workspace, const std::function<void()>& then) {
    const SceneFile file = workspace.document.scene_file();
    const bool has_changed = file.has_changed();
    if (has_changed) {
        workspace.document.notice =
            Notice{file.path.filename().string() +
                       " was changed by another program. Replace it, or save under another name.",
                   true};
    }
    file.path.empty() || has_changed ? save_scene_as(workspace, then) : save_to(workspace, file.path, then);
}

void save_scene_as(Workspace& workspace, const std::function<void()>& then) {
    FilePrompt prompt = save_prompt("Save the scene", "Its files are named relative to it.", ".scene.json",
                                    [&workspace, then](const Path& path) { save_to(workspace, path, then); });
    prompt.name = workspace.document.scene_file().path.filename().string();
    workspace.dialog = std::move(prompt);
}

}  // namespace sinew
