#include "engine/open/open_files.h"

#include <fmt/core.h>

#include "engine/platform/file_system.h"
#include "engine/scene/assemble.h"
#include "engine/scene/lookup.h"

namespace sinew {

namespace {

void collect_relinked(const Scene& scene, std::set<Path>& files) {
    for (const Image& image : scene.character().images) {
        files.insert(image.origin == ImageOrigin::Relinked ? image.path : "");
    }
    for (const Attachment& one : scene.rigging.attachments) {
        if (one.scene) {
            collect_relinked(*one.scene, files);
        }
    }
    for (const Peer& peer : scene.lineup.peers) {
        if (peer.scene) {
            collect_relinked(*peer.scene, files);
        }
    }
}

/// One whose file cannot be read has its warning from the import.
Opened warning_of_idle_relinks(Opened opened) {
    std::set<Path> used;
    collect_relinked(opened.scene, used);
    for (const auto& [name, file] : opened.sources.relinks) {
        if (!used.contains(file) && is_file(file)) {
            opened.warnings.push_back(
                {"relink", fmt::format("Relinking '{}' changes nothing: no texture of that name is read. "
                                       "'sinew info' lists the names.",
                                       name)});
        }
    }
    return opened;
}

/// Opens a scene and, in turn, the scenes that are attached to it.
class Opener {
public:
    explicit Opener(RetargetOverrides overrides = {}) : overrides_(std::move(overrides)) {}

    Result<Opened> files(std::span<const Path> paths, const ImportOptions& options);
    Result<Opened> document(SceneDocument document, ImportOptions options);
    /// An attachment or a peer.
    Result<std::shared_ptr<const Scene>> inner_scene(std::span<const Path> paths, ImportOptions options,
                                                     std::vector<Warning>& warnings);

private:
    /// The attachments, the peers and the environment.
    void open_parts(Scene& scene, const ImportOptions& options, std::vector<Warning>& warnings,
                    std::vector<Error>& left_out);
    Opened assembled(std::vector<Character> parts, std::span<const Path> paths, Retargeting settings,
                     const ImportOptions& options);

    RetargetOverrides overrides_;  ///< For the outermost scene only.
    std::vector<Path> scenes_;     ///< Those being opened, the outermost first.
    int attachments_ = 0;
};

Opened Opener::assembled(std::vector<Character> parts, std::span<const Path> paths, Retargeting settings,
                         const ImportOptions& options) {
    const RetargetOverrides overrides = std::exchange(overrides_, {});
    std::vector<Warning> warnings;
    settings.mode = overrides.mode.value_or(settings.mode);
    settings.plants_feet = overrides.plants_feet.value_or(settings.plants_feet);
    settings.bone_lengths = overrides.bone_lengths.value_or(settings.bone_lengths);
    for (const Path& path : overrides.maps) {
        const MapFile map = read_map_file(path).or_throw();
        map.apply_to(settings);
        std::ranges::copy(map.warnings, std::back_inserter(warnings));
    }
    std::vector<ClipFile> files = as_clip_files(std::span(parts).subspan(1), paths.subspan(1));
    Opened opened =
        opened_from(assemble(std::move(parts.front()), std::move(files), settings, options.report), {});
    opened.warnings.insert(opened.warnings.begin(), warnings.begin(), warnings.end());
    return opened;
}

void Opener::open_parts(Scene& scene, const ImportOptions& options, std::vector<Warning>& warnings,
                        std::vector<Error>& left_out) {
    const auto or_null = [&](const auto& part, const std::string& what) {
        if (!part) {
            warnings.push_back({"scene", fmt::format("{} is left out: {}", what, part.error().message())});
            left_out.push_back(part.error());
        }
        return part ? *part : nullptr;
    };
    for (Attachment& one : scene.rigging.attachments) {
        one.scene =
            or_null(inner_scene({&one.file, 1}, options, warnings), fmt::format("Attachment '{}'", one.name));
    }
    for (Peer& peer : scene.lineup.peers) {
        if (!peer.files.empty()) {
            peer.scene = or_null(inner_scene(peer.files, options, warnings), "A character of 'side_by_side'");
        }
    }
    if (Look& look = scene.look; !look.environment_file.empty() && !look.panorama) {
        look.panorama = or_null(read_panorama(look.environment_file), "The scene's 'look.environment_file'");
    }
}

Result<Opened> Opener::document(SceneDocument document, ImportOptions options) {
    options.unit = options.unit ? options.unit : document.unit;
    options.choices = options.choices.over(document.choices);
    for (const Path& folder : document.texture_folders) {
        if (std::ranges::count(options.texture_folders, folder) == 0) {
            options.texture_folders.push_back(folder);
        }
    }
    options.relinks.merge(document.relinks);
    std::vector<Warning> warnings = document.warnings;
    std::vector<Path> readable = document.files;
    std::vector<Error> left_out;
    Result<std::vector<Character>> parts = import_each(readable, options);
    while (!parts && parts.error().kind == ErrorKind::File && readable.size() > 1) {
        const auto bad = std::ranges::find(readable, Path(parts.error().where));
        const auto index = std::ranges::find(document.files, *bad) - document.files.begin();
        warnings.push_back({"scene", fmt::format("The scene's 'files[{}]' is left out: {}", index,
                                                 parts.error().message())});
        left_out.push_back(parts.error());
        readable.erase(bad);
        parts = import_each(readable, options);
    }
    if (!parts) {
        return parts.error();
    }
    Opened opened = assembled(std::move(*parts), readable, document.scene.retargeting, options);
    opened.sources = {document.files, options.unit, options.texture_folders, options.choices,
                      options.relinks};
    document.scene.retargeting = opened.scene.retargeting;
    open_parts(document.scene, options, warnings, left_out);
    complete_speeches(document.scene.lip_sync, options, warnings);
    opened.scene = bind_scene(document, opened.scene.actor, warnings);
    opened.warnings.insert(opened.warnings.begin(), warnings.begin(), warnings.end());
    opened.left_out = std::move(left_out);

    return opened;
}

Result<Opened> Opener::files(std::span<const Path> paths, const ImportOptions& options) {
    if (const auto late = std::find_if(paths.begin() + 1, paths.end(), is_scene_file); late != paths.end()) {
        return Error{late->string(), "a scene cannot add clips to another file", "Name the scene first.",
                     ErrorKind::Usage};
    }
    if (!is_scene_file(paths.front())) {
        Result<std::vector<Character>> parts = import_each(paths, options);
        if (!parts) {
            return parts.error();
        }
        Opened opened = assembled(std::move(*parts), paths, {}, options);
        opened.sources = {{paths.begin(), paths.end()},
                          options.unit,
                          options.texture_folders,
                          options.choices,
                          options.relinks};
        return opened;
    }
    Result<SceneDocument> read = read_scene_file(paths.front());
    if (!read) {
        return read.error();
    }
    const SceneFile scene_file = note_scene_file(paths.front(), *read);
    read->files.insert(read->files.end(), paths.begin() + 1, paths.end());
    scenes_.push_back(real_path(paths.front()));
    Result<Opened> opened = document(*read, options);
    scenes_.pop_back();
    if (opened) {
        opened->scene_file = scene_file;
        return opened;
    }
    Error error = opened.error();
    error.where = fmt::format("{}: {}", paths.front().string(), error.where);
    return error;
}

Result<std::shared_ptr<const Scene>> Opener::inner_scene(std::span<const Path> paths, ImportOptions options,
                                                         std::vector<Warning>& warnings) {
    constexpr int kMostAttachments = 64;
    const Path& path = paths.front();
    if (std::ranges::count(scenes_, real_path(path)) > 0) {
        return Error{path.string(), "it would be attached to itself, and that is a cycle",
                     "Attach the character's own file instead."};
    }
    if (++attachments_ > kMostAttachments) {
        return Error{path.string(),
                     fmt::format("there are more than the limit of {} attachments", kMostAttachments),
                     "Attach fewer."};
    }
    options.unit.reset();
    options.choices = {};
    Result<Opened> opened = files(paths, options);
    if (!opened) {
        return opened.error();
    }
    for (const Warning& warning : opened->warnings) {
        warnings.push_back({warning.rule, fmt::format("{}: {}", path.filename().string(), warning.message)});
    }
    Scene& scene = opened->scene;
    if (const std::vector<ClipFile>& added = scene.actor->assembly.files; opened->scene_file.path.empty()) {
        scene.clip = default_clip(scene.character(), added.empty() ? 0 : added.front().first_clip);
    }
    scene.lineup = {};
    return std::make_shared<const Scene>(std::move(scene));
}

}  // namespace

bool SceneFile::has_changed() const {
    const FileStatus now = file_status(path);
    return now.kind == FileKind::Regular && now.write_time != write_time;
}

SceneFile note_scene_file(const Path& path, const SceneDocument& contents) {
    return {path,
            file_status(path).write_time,
            {contents.files, contents.unit, contents.texture_folders, contents.choices, contents.relinks},
            contents.time,
            contents.camera};
}

bool Opened::has_scene_faults() const {
    return std::ranges::any_of(warnings,
                               [](const Warning& one) { return one.rule == "scene" || one.rule == "graph"; });
}

Opened opened_from(const std::shared_ptr<const Actor>& actor, Sources sources) {
    Scene scene{
        .actor = actor, .retargeting = actor->assembly.settings, .lip_sync = actor->assembly.lip_sync};
    scene.clip_options.root_motion = actor->assembly.root_motion;
    std::ranges::transform(actor->assembly.edited, std::back_inserter(scene.clip_edits), &EditedClip::edit);
    return {std::move(scene), std::move(sources), actor->character.warnings};
}

std::vector<ClipFile> as_clip_files(std::span<Character> characters, std::span<const Path> paths) {
    std::vector<ClipFile> files;
    for (std::size_t i = 0; i < paths.size(); ++i) {
        files.push_back(make_clip_file(paths[i].filename().string(), std::move(characters[i])));
    }
    return files;
}

Result<Opened> open_files(std::span<const Path> paths, const ImportOptions& options,
                          const RetargetOverrides& overrides) {
    return catching(
        {}, [&] { return warning_of_idle_relinks(Opener(overrides).files(paths, options).or_throw()); });
}

Result<Opened> open_document(const SceneDocument& document, const ImportOptions& options) {
    return catching({},
                    [&] { return warning_of_idle_relinks(Opener().document(document, options).or_throw()); });
}

Result<std::shared_ptr<const Scene>> open_attachment(const Path& path, const ImportOptions& options,
                                                     std::vector<Warning>& warnings) {
    return Opener().inner_scene({&path, 1}, options, warnings);
}

Result<std::shared_ptr<const Scene>> open_peer(std::span<const Path> paths, const ImportOptions& options,
                                               std::vector<Warning>& warnings) {
    return Opener().inner_scene(paths, options, warnings);
}

}  // namespace sinew
