#include "engine/open/open_files.h"

#include <fmt/core.h>

#include "engine/import/import_some.h"
#include "engine/platform/file_system.h"
#include "engine/platform/threads.h"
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

void pass_on(std::span<const Warning> inner, const Path& file, std::vector<Warning>& warnings) {
    for (const Warning& warning : inner) {
        warnings.push_back({warning.rule, fmt::format("{}: {}", file.filename().string(), warning.message)});
    }
}

using Imports = std::vector<std::optional<Result<Character>>>;

Imports import_unless_kept(std::span<const Path> paths, const ImportOptions& options, const KeptFiles& kept) {
    FileList list{.paths = paths, .is_skipped = {kept.character && !kept.has_new_textures}};
    if (kept.character) {
        list.first_unit = kept.character->character.file_unit;
    }
    for (const Path& path : paths.subspan(1)) {
        list.is_skipped.push_back(kept.clip_files.contains(path));
    }
    return import_some(list, options);
}

/// Leaves out of `paths` each file that cannot be read, as long as another can. Throws `Failure`.
Imports import_readable(std::vector<Path>& paths, const ImportOptions& options, const KeptFiles& kept,
                        std::vector<Error>& left_out) {
    Imports parts = import_unless_kept(paths, options, kept);
    const bool all_have_units = std::ranges::all_of(paths, format_has_units);
    const bool lacks_first = parts.front() && !*parts.front();
    const std::size_t count = paths.size();
    for (std::ptrdiff_t i = 0; i < std::ssize(paths);) {
        if (!parts[i] || *parts[i]) {
            ++i;
            continue;
        }
        const Error error = parts[i]->error();
        if (error.kind != ErrorKind::File || paths.size() == 1 ||
            (i == 0 && (kept.character || !kept.clip_files.empty()))) {
            throw Failure(error);
        }
        left_out.push_back(error);
        paths.erase(paths.begin() + i);
        parts.erase(parts.begin() + i);
    }
    // Which files there are decides the units of those that have none.
    const bool has_other_units =
        !all_have_units && (lacks_first || (options.unit && std::ranges::all_of(paths, format_has_units)));
    return paths.size() < count && has_other_units ? import_readable(paths, options, kept, left_out)
                                                   : std::move(parts);
}

/// Opens a scene and, in turn, the scenes that are attached to it.
class Opener {
public:
    explicit Opener(RetargetOverrides overrides = {}, KeptFiles kept = {})
        : overrides_(std::move(overrides)), kept_(std::move(kept)) {}

    Result<Opened> files(std::span<const Path> paths, const ImportOptions& options,
                         std::size_t count = SIZE_MAX);
    Result<Opened> document(SceneDocument document, ImportOptions options);
    /// An attachment or a peer.
    Result<std::shared_ptr<const Scene>> inner_scene(std::span<const Path> paths, ImportOptions options,
                                                     std::vector<Warning>& warnings);

private:
    /// The attachments, the peers and the environment.
    void open_parts(Scene& scene, const ImportOptions& options, const std::set<Path>& kept,
                    std::vector<Warning>& warnings, std::vector<Error>& left_out);
    Opened assembled(Imports parts, std::span<const Path> paths, Retargeting settings,
                     const ImportOptions& options, const KeptFiles& kept = {});

    // These two are for the outermost scene only.
    RetargetOverrides overrides_;
    KeptFiles kept_;
    std::vector<Path> scenes_;  ///< Those being opened, the outermost first.
    int attachments_ = 0;
};

Opened Opener::assembled(Imports parts, std::span<const Path> paths, Retargeting settings,
                         const ImportOptions& options, const KeptFiles& kept) {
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
    std::vector<ClipFile> files(paths.size() - 1);
    for_each_on_all_cores(files.size(), [&](std::size_t i) {
        const Path& path = paths[i + 1];
        files[i] = parts[i + 1] ? make_clip_file(path.filename().string(), std::move(**parts[i + 1]))
                                : ClipFile{path.filename().string(), kept.clip_files.at(path)};
        files[i].path = path;
    });
    std::shared_ptr<const Actor> actor;
    if (!parts.front()) {
        actor = with_files(kept.character, std::move(files), settings, options.report);
    } else if (Character& own = **parts.front(); kept.character) {
        actor = assemble_like(*kept.character, std::move(own), std::move(files), settings, options.report);
    } else {
        actor = assemble(std::move(own), std::move(files), settings, options.report);
    }
    Opened opened = opened_from(actor, {});
    opened.warnings.insert(opened.warnings.begin(), warnings.begin(), warnings.end());
    return opened;
}

void Opener::open_parts(Scene& scene, const ImportOptions& options, const std::set<Path>& kept,
                        std::vector<Warning>& warnings, std::vector<Error>& left_out) {
    const auto or_null = [&](const auto& part, const std::string& what) {
        if (!part) {
            warnings.push_back({"scene", fmt::format("{} is left out: {}", what, part.error().message())});
            left_out.push_back(part.error());
        }
        return part ? *part : nullptr;
    };
    const auto open = [&](std::span<const Path> paths, std::shared_ptr<const Scene>& part,
                          const std::string& what) {
        if (part && paths.size() == 1 && kept.contains(paths.front())) {
            pass_on(part->character().warnings, paths.front(), warnings);
        } else {
            part = or_null(inner_scene(paths, options, warnings), what);
        }
    };
    for (Attachment& one : scene.rigging.attachments) {
        open({&one.file, 1}, one.scene, fmt::format("Attachment '{}'", one.name));
    }
    for (Peer& peer : scene.lineup.peers) {
        if (!peer.files.empty()) {
            open(peer.files, peer.scene, "A character of 'side_by_side'");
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
    const KeptFiles kept = std::exchange(kept_, {});
    Result<Imports> parts = catching({}, [&] { return import_readable(readable, options, kept, left_out); });
    if (!parts) {
        return parts.error();
    }
    for (const Error& error : left_out) {
        warnings.push_back({"scene", fmt::format("The scene's 'files[{}]' is left out: {}",
                                                 std::ranges::find(document.files, Path(error.where)) -
                                                     document.files.begin(),
                                                 error.message())});
    }
    Opened opened = assembled(std::move(*parts), readable, document.scene.retargeting, options, kept);
    opened.sources = {document.files, options.unit, options.texture_folders, options.choices,
                      options.relinks};
    document.scene.retargeting = opened.scene.retargeting;
    open_parts(document.scene, options, kept.parts, warnings, left_out);
    complete_speeches(document.scene.lip_sync, options, warnings);
    opened.scene = bind_scene(document, opened.scene.actor, warnings);
    opened.warnings.insert(opened.warnings.begin(), warnings.begin(), warnings.end());
    opened.left_out = std::move(left_out);

    return opened;
}

Result<Opened> Opener::files(std::span<const Path> paths, const ImportOptions& options, std::size_t count) {
    if (const auto late = std::find_if(paths.begin() + 1, paths.end(), is_scene_file); late != paths.end()) {
        return Error{late->string(), "a scene cannot add clips to another file", "Name the scene first.",
                     ErrorKind::Usage};
    }
    if (!is_scene_file(paths.front())) {
        count = std::min(count, paths.size());
        FileList list{paths, true, std::vector(paths.size(), true)};
        std::fill_n(list.is_skipped.begin(), count, false);
        Imports parts = import_some(list, options);
        if (const auto failed = std::ranges::find_if(parts, [](const auto& one) { return one && !*one; });
            failed != parts.end()) {
            return (*failed)->error();
        }
        Opened opened = assembled(std::move(parts), paths.first(count), {}, options);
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
    pass_on(opened->warnings, path, warnings);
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
    std::vector<ClipFile> files(paths.size());
    for_each_on_all_cores(paths.size(), [&](std::size_t i) {
        files[i] = make_clip_file(paths[i].filename().string(), std::move(characters[i]));
        files[i].path = paths[i];
    });
    return files;
}

Result<Opened> open_files(std::span<const Path> paths, const ImportOptions& options,
                          const RetargetOverrides& overrides) {
    return open_first_files(paths, paths.size(), options, overrides);
}

Result<Opened> open_first_files(std::span<const Path> paths, std::size_t count, const ImportOptions& options,
                                const RetargetOverrides& overrides) {
    return catching({}, [&] {
        return warning_of_idle_relinks(Opener(overrides).files(paths, options, count).or_throw());
    });
}

Result<Opened> open_document(const SceneDocument& document, const ImportOptions& options,
                             const KeptFiles& kept) {
    return catching(
        {}, [&] { return warning_of_idle_relinks(Opener({}, kept).document(document, options).or_throw()); });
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
