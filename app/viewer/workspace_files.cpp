#include "app/viewer/workspace_files.h"

#include <fmt/core.h>

#include "app/viewer/speaking.h"
#include "app/viewer/surface_files.h"
#include "engine/asset/character_file.h"
#include "engine/core/text.h"
#include "engine/platform/locations.h"

namespace sinew {
namespace {

bool contains(const std::vector<Path>& paths, const Path& path) {
    return std::ranges::any_of(paths, [&](const Path& other) {
        std::error_code ignored;
        return other == path || equivalent(other, path, ignored);
    });
}

SceneDocument describe(const Workspace& workspace) {
    SceneDocument document = describe_scene(workspace.scene);
    const Camera& camera = workspace.camera;
    document.files = workspace.sources.files;
    document.unit = workspace.sources.unit;
    document.texture_folders = workspace.sources.texture_folders;
    document.choices = workspace.sources.choices;
    document.time = workspace.transport.head.time;
    // The camera is kept as it would stand with the character at home, so that it can follow from there.
    document.camera = {camera.target - workspace.follower.travel(), glm::degrees(camera.yaw),
                       glm::degrees(camera.pitch), camera.distance, camera.is_orthographic};
    return document;
}

std::filesystem::file_time_type time_of(const Path& file) {
    std::error_code ignored;
    return last_write_time(file, ignored);
}

Graph without_performance(Graph graph) {
    for (Parameter& parameter : graph.parameters) {
        parameter.changes.clear();
    }
    return graph;
}

}  // namespace

Path demo_scene() {
    return resource_folder() / "demo.scene.json";
}

bool shows_demo(const Workspace& workspace) {
    return workspace.scene_file.empty() &&
           workspace.sources.files == std::vector{resource_folder() / "demo.fbx"};
}

void request_load(Workspace& workspace, std::vector<Path> paths, LoadIntent intent) {
    for (const Path& path : paths) {
        if (is_map_file(path)) {
            open_map(workspace, path);
        }
    }
    std::erase_if(paths, is_map_file);
    const SpeechRequest speech = take_speech(paths);
    const Path environment = take_environment(paths);
    if (intent == LoadIntent::Dropped && are_folders(paths) && workspace.is_open()) {
        add_texture_folders(workspace, paths);
        return;
    }
    if (paths.empty()) {
        if (!speech.file.empty()) {
            request_speech(workspace, speech);
        }
        if (!environment.empty()) {
            request_environment(workspace, environment);
        }
        return;
    }
    for (Path& path : paths) {
        std::error_code ignored;
        path = absolute(path, ignored);
    }
    LoadRequest request{
        .files = std::move(paths), .intent = intent, .speech = speech, .environment = environment};
    const auto is_open = [&](const Path& path) { return contains(workspace.sources.files, path); };
    const bool may_add =
        workspace.is_open() && (intent == LoadIntent::AddClips || intent == LoadIntent::Dropped);
    if (intent == LoadIntent::Attach) {
        request.socket = workspace.scene.rigging.sockets.at(workspace.handle->index).name;
    } else if (const auto scene = std::ranges::find_if(request.files, is_scene_file);
               scene != request.files.end()) {
        std::iter_swap(scene, request.files.begin());
        request.intent = LoadIntent::Open;
    } else if (may_add && (std::ranges::all_of(request.files, is_open) ||
                           contains(request.files, workspace.sources.files.front()))) {
        request.intent = LoadIntent::Reread;
        request.document = describe(workspace);
        request.open_actor = workspace.scene.actor;
        std::ranges::copy_if(request.files, std::back_inserter(request.document.files), std::not_fn(is_open));
    } else if (may_add && (intent == LoadIntent::AddClips || !shows_demo(workspace))) {
        // The demo stands in for an empty window: what is dropped on it opens.
        request.open_actor = workspace.scene.actor;
        request.open_sources = workspace.sources;
    } else if (intent != LoadIntent::Open) {
        request.intent = LoadIntent::OpenInAnyOrder;
    }
    workspace.requests.load = std::move(request);
}

void request_reload(Workspace& workspace, std::vector<Path> saved) {
    workspace.requests.load = {.files = std::move(saved),
                               .intent = LoadIntent::Reread,
                               .open_actor = workspace.scene.actor,
                               .document = describe(workspace)};
}

void request_choices(Workspace& workspace, const ReadChoices& choices) {
    request_reload(workspace, {workspace.sources.files.front()});
    workspace.requests.load->document.choices = choices;
}

void set_scene_file(Workspace& workspace, const Path& path) {
    workspace.scene_file = path;
    workspace.scene_file_time = time_of(path);
}

void start_afresh(Workspace& workspace) {
    workspace.left_by_tour.reset();
    workspace.as_saved = {workspace.edited_scene(), workspace.sources, workspace.warnings};
    workspace.history.start(workspace.as_saved);
}

bool has_unsaved_work(const Workspace& workspace) {
    const Scene now = workspace.edited_scene();
    if (now == workspace.left_by_tour) {
        return false;
    }
    const Scene& saved = workspace.as_saved.scene;
    if (!workspace.scene_file.empty()) {
        return now != saved || workspace.sources != workspace.as_saved.sources;
    }
    const bool graph_differs = shows_demo(workspace)
                                   ? without_performance(now.graph) != without_performance(saved.graph)
                                   : now.graph != saved.graph;
    const bool has_other_expressions = !std::ranges::equal(now.face.expressions, saved.face.expressions, {},
                                                           &Expression::pose, &Expression::pose);
    return graph_differs || has_other_expressions || now.lip_sync != saved.lip_sync ||
           now.rigging != saved.rigging || now.retargeting.character != saved.retargeting.character ||
           now.retargeting.sources != saved.retargeting.sources ||
           now.clip_options.seam_seconds != saved.clip_options.seam_seconds;
}

void after_asking(Workspace& workspace, std::function<void(Workspace&)> then) {
    if (has_unsaved_work(workspace)) {
        workspace.after_saving = std::move(then);
        workspace.dialog = Dialog::Unsaved;
    } else {
        then(workspace);
    }
}

void save_scene(Workspace& workspace) {
    const Path path = workspace.scene_file;
    std::error_code ignored;
    const bool has_changed = exists(path, ignored) && time_of(path) != workspace.scene_file_time;
    if (has_changed) {
        workspace.notice =
            Notice{path.filename().string() +
                       " was changed by another program. Replace it, or save under another name.",
                   true};
    }
    if (path.empty() || has_changed) {
        workspace.dialog = Dialog::SaveScene;
    } else {
        save_scene(workspace, path);
    }
}

void save_scene(Workspace& workspace, const Path& path) {
    const std::function<void(Workspace&)> then = std::exchange(workspace.after_saving, {});
    if (const Status saved = write_scene_file(path, describe(workspace)); !saved) {
        workspace.notice = notice_of(saved.error());
        return;
    }
    set_scene_file(workspace, path);
    workspace.as_saved = {workspace.edited_scene(), workspace.sources, workspace.warnings};
    workspace.frame.animator.run_of(workspace.scene)
        .forget();  // From now on it shows just what the file gives.
    workspace.settings.remember({workspace.scene_file});
    workspace.notice = Notice{fmt::format("Saved {}.", workspace.scene_file.filename().string())};
    if (then) {
        then(workspace);
    }
}

bool can_save_compressed(const Workspace& workspace) {
    const CompressedActor* compressed = workspace.scene.compressed();
    return compressed != nullptr && compressed->is_complete() &&
           compressed->options == workspace.scene.compression.options;
}

void save_compressed(Workspace& workspace, const Path& path) {
    const Scene& scene = workspace.scene;
    const Status saved =
        can_save_compressed(workspace)
            ? write_file_atomically(
                  path, encode_character(with_clips(scene.character(), scene.compressed()->clips)))
            : Error{path.string(), "the clips are not all compressed yet",
                    "Wait for the Compress panel, and save again."};
    workspace.notice = saved ? Notice{fmt::format("Saved {}.", path.filename().string()), false, {path}}
                             : notice_of(saved.error());
}

void save_map(Workspace& workspace, const Path& path) {
    const Status saved = write_map_file(path, workspace.scene.retargeting);
    workspace.notice =
        saved ? Notice{fmt::format("Saved {}.", path.filename().string())} : notice_of(saved.error());
}

void open_map(Workspace& workspace, const Path& path) {
    const Result<MapFile> map =
        workspace.is_open() ? read_map_file(path)
                            : Error{path.string(), "a map needs a character", "Open the character first."};
    if (!map) {
        workspace.notice = notice_of(map.error());
        return;
    }
    map->apply_to(workspace.scene.retargeting);
    std::ranges::copy(map->warnings, std::back_inserter(workspace.warnings));
    workspace.commit();
    workspace.tab = SideTab::Retarget;
    workspace.notice = Notice{fmt::format("Applied {}. Ctrl+Z takes that back.", path.filename().string())};
}

void open_rules(Workspace& workspace, const Path& path) {
    const Result<Policy> policy = read_policy_file(path);
    workspace.inspection.policy = policy ? *policy : workspace.inspection.policy;
    workspace.notice =
        policy ? Notice{fmt::format("Checking by {}.", path.filename().string())} : notice_of(policy.error());
}

std::string window_title(const Workspace& workspace) {
    if (!workspace.is_open()) {
        return "Sinew";
    }
    const Path& file = workspace.scene_file.empty() ? workspace.sources.files.front() : workspace.scene_file;
    return fmt::format("{}{} – Sinew", has_unsaved_work(workspace) ? "• " : "",
                       shows_demo(workspace) ? "Demo" : printable(file.filename().string()));
}

}  // namespace sinew
