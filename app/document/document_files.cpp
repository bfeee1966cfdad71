#include <fmt/format.h>

#include "app/document/document.h"
#include "app/document/input_files.h"
#include "engine/platform/file_system.h"
#include "engine/platform/locations.h"
#include "engine/scene/assemble.h"

namespace sinew {
namespace {

bool contains(const std::vector<Path>& paths, const Path& path) {
    return std::ranges::any_of(paths,
                               [&](const Path& other) { return other == path || is_same_file(other, path); });
}

void add_missing_files_of(const Scene& scene, std::vector<MissingFile>& missing) {
    std::ranges::copy(scene.character().missing_files, std::back_inserter(missing));
    for (const Attachment& attachment : scene.rigging.attachments) {
        if (attachment.scene) {
            add_missing_files_of(*attachment.scene, missing);
        }
    }
    for (const Peer& peer : scene.lineup.peers) {
        if (peer.scene) {
            add_missing_files_of(*peer.scene, missing);
        }
    }
}

}  // namespace

Path demo_scene() {
    return resource_folder() / "demo.scene.json";
}

bool Document::is_demo() const {
    // The site has it as a .sinew file, which shows before the importer has been fetched.
    static const std::array<std::vector<Path>, 2> kFiles = {
        {{resource_folder() / "demo.fbx"}, {resource_folder() / "demo.sinew"}}};
    return scene_file_.path.empty() && std::ranges::count(kFiles, sources_.files) > 0;
}

std::vector<Path> Document::input_files() const {
    std::vector<Path> files = sources_.files;
    if (is_open()) {
        add_files_of(scene, files);
    }
    std::erase(files, Path());
    return files;
}

std::vector<MissingFile> Document::missing_files() const {
    std::vector<MissingFile> missing;
    if (is_open()) {
        add_missing_files_of(scene, missing);
    }
    return missing;
}

Path Document::file_of_clip(std::size_t clip) const {
    if (const std::size_t first = first_speech_clip(*scene.actor); clip >= first) {
        return scene.actor->assembly.lip_sync.speeches[clip - first].file;
    }
    const ClipFile* file = source_of(*scene.actor, clip).file;
    return file != nullptr ? file->path : sources_.files.front();
}

SceneDocument Document::describe(const std::optional<SceneDocument::View>& camera) const {
    SceneDocument described = describe_scene(scene);
    described.files = sources_.files;
    described.unit = sources_.unit;
    described.texture_folders = sources_.texture_folders;
    described.choices = sources_.choices;
    described.relinks = sources_.relinks;
    described.time = transport.head.time;
    described.camera = camera;
    return described;
}

LoadRequest Document::plan_load(std::vector<Path> paths, LoadIntent intent) const {
    std::ranges::transform(paths, paths.begin(), absolute_path);
    LoadRequest request{std::move(paths), intent};
    const auto is_source = [&](const Path& path) { return contains(sources_.files, path); };
    const bool may_add = is_open() && (intent == LoadIntent::AddClips || intent == LoadIntent::Dropped);
    if (const auto found = std::ranges::find_if(request.files, is_scene_file); found != request.files.end()) {
        std::iter_swap(found, request.files.begin());
        request.intent = LoadIntent::Open;
    } else if (may_add && (std::ranges::all_of(request.files, is_source) ||
                           contains(request.files, sources_.files.front()))) {
        request.intent = LoadIntent::Reload;
        request.open_scene = describe();
        request.open_actor = scene.actor;
        std::ranges::copy_if(request.files, std::back_inserter(request.open_scene.files),
                             std::not_fn(is_source));
    } else if (may_add && (intent == LoadIntent::AddClips || !is_demo())) {
        // The demo stands in for an empty window: what is dropped on it opens.
        request.open_actor = scene.actor;
        request.open_sources = sources_;
    } else if (intent != LoadIntent::Open) {
        request.intent = LoadIntent::OpenInAnyOrder;
    }
    return request;
}

std::optional<LoadRequest> Document::plan_reload(std::vector<Path> saved) {
    LoadRequest request{.intent = LoadIntent::Reload,
                        .open_actor = scene.actor,
                        .open_sources = sources_,
                        .open_scene = describe()};
    // Sinew's own saves of the scene are among those that are noticed.
    if (std::erase(saved, scene_file_.path) > 0 && scene_file_.has_changed()) {
        if (has_unsaved_work()) {
            notice = Notice{
                scene_file_.path.filename().string() +
                    " was changed by another program. It is not reloaded, since you have unsaved edits.",
                true,
                {scene_file_.path}};
        } else {
            request.changed_scene_file = scene_file_;
            saved.insert(saved.begin(), scene_file_.path);
        }
    }
    changed_files_.insert(saved.begin(), saved.end());
    request.changed = changed_files_;
    request.files = std::move(saved);
    return request.files.empty() ? std::nullopt : std::optional(std::move(request));
}

std::vector<Path> Document::set_aside(const Error& error) {
    const auto file = std::ranges::find_if(changed_files_, [&](const Path& one) {
        return one.string() == error.where || one.filename().string() == error.where;
    });
    if (file == changed_files_.end()) {
        return {};
    }
    broken_files_.insert_or_assign(*file, error);
    changed_files_.erase(file);
    return {changed_files_.begin(), changed_files_.end()};
}

LoadRequest Document::plan_later_clips(LaterFiles later) const {
    std::vector<Path> files = later.paths;
    return {.files = std::move(files),
            .intent = LoadIntent::LaterClips,
            .open_actor = scene.actor,
            .open_sources = sources_,
            .later = std::move(later)};
}

void Document::bring_up_to_date(LoadRequest& request) const {
    if (request.open_actor && (original_of(request.open_actor) != original_of(scene.actor) ||
                               request.open_sources.files.size() > sources_.files.size())) {
        request.open_actor = scene.actor;
        request.open_sources = request.open_sources.files.empty() ? Sources() : sources_;
    }
}

bool Document::save(const Path& path, const SceneDocument::View& camera) {
    const SceneDocument contents = describe(camera);
    if (const Status saved = write_scene_file(path, contents); !saved) {
        notice = notice_of(saved.error());
        return false;
    }
    scene_file_ = note_scene_file(path, contents);
    as_saved_ = current_version();
    is_restored_ = false;
    has_live_edits_ = false;
    frame.animator.run_of(scene).forget();  // From now on it shows just what the file gives.
    notice = Notice{fmt::format("Saved {}.", path.filename().string())};
    return true;
}

}  // namespace sinew
