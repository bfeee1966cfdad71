#include "app/document/load.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/import/bind_clips.h"
#include "engine/import/import_some.h"
#include "engine/scene/assemble.h"

namespace sinew {
namespace {

/// Below this fraction of matching joints, clips belong to another rig.
constexpr float kSameRigShare = 0.5F;
/// Fewer files than this are ready about as soon as the first of them would be.
constexpr std::size_t kManyFiles = 8;

bool has_motion(const Character& character) {
    return std::ranges::any_of(character.clips, animates_anything);
}

/// Clip libraries often carry a stand-in mesh, so a mesh does not rule a file out, unless the open character
/// has none. Clips of another rig fit if both rigs are humanoids.
bool are_clip_files(const std::vector<Character>& loaded, const Actor& actor) {
    const Character& open = actor.character;
    return std::ranges::all_of(loaded, [&](const Character& one) {
        const bool fits = bindable_share(one, open.skeleton) >= kSameRigShare ||
                          (actor.body_rig().is_complete() && make_body_rig(one).is_complete());
        return has_motion(one) &&
               (one.meshes.empty() ? fits || !open.meshes.empty() : fits && !open.meshes.empty());
    });
}

/// A skin without motion is surely the character. Otherwise it is the one with the most triangles.
std::ptrdiff_t likeliest_character(const std::vector<Character>& loaded) {
    const auto rank = [](const Character& one) {
        const bool is_skinned = std::ranges::any_of(
            one.meshes, [](const Mesh& mesh) { return mesh.skin.authored != AuthoredSkinning::Rigid; });
        return std::tuple(is_skinned, !one.meshes.empty() && !has_motion(one), triangle_count(one));
    };
    return std::ranges::max_element(loaded, {}, rank) - loaded.begin();
}

/// Files, and what each holds.
struct Parts {
    std::vector<Path> paths;
    std::vector<Character> characters;
    std::vector<Warning> warnings;
    std::vector<Error> errors;  ///< Of the files that could not be read.

    /// From index `first` on.
    void erase_if(std::size_t first, const std::function<bool(const Path&, const Character&)>& is_unwanted) {
        for (auto i = std::ssize(paths); i-- > static_cast<std::ptrdiff_t>(first);) {
            if (is_unwanted(paths[i], characters[i])) {
                paths.erase(paths.begin() + i);
                characters.erase(characters.begin() + i);
            }
        }
    }

    void leave_out_clipless(std::size_t first) {
        erase_if(first, [&](const Path& path, const Character& one) {
            if (one.clips.empty()) {
                warnings.push_back(
                    {"folder", fmt::format("{} has no clips, and is left out.", path.filename().string())});
            }
            return one.clips.empty();
        });
    }
};

/// Leaves out each file that cannot be read, as long as another can.
Parts import_leniently(const FileList& files, const ImportOptions& options, bool needs_one) {
    Parts parts;
    std::vector<std::optional<Result<Character>>> results = import_some(files, options);
    for (std::size_t i = 0; i < results.size(); ++i) {
        if (std::optional<Result<Character>>& read = results[i]; read && *read) {
            parts.paths.push_back(files.paths[i]);
            parts.characters.push_back(std::move(**read));
        } else if (read) {
            if (read->error().kind != ErrorKind::File ||
                (needs_one && parts.paths.empty() && i + 1 == results.size())) {
                throw Failure(read->error());
            }
            parts.warnings.push_back({"folder", "A file is left out: " + read->error().message()});
            parts.errors.push_back(read->error());
        }
    }
    return parts;
}

bool may_leave_files(const LoadRequest& request) {
    return request.may_leave_files && request.files.size() >= kManyFiles;
}

/// Takes all but the first out of `files`, if the request allows it and that one shows some motion.
LaterFiles leave_for_later(const LoadRequest& request, std::vector<ClipFile>& files) {
    LaterFiles later{.is_library = request.is_library};
    if (may_leave_files(request) && files.size() > 1 && has_motion(files.front().source->character)) {
        std::move(files.begin() + 1, files.end(), std::back_inserter(later.read));
        std::ranges::transform(later.read, std::back_inserter(later.paths), &ClipFile::path);
        files.resize(1);
    }
    return later;
}

Loaded add_to_open(const LoadRequest& request, Parts& parts, const ImportOptions& options) {
    Sources sources = request.open_sources;
    parts.erase_if(0, [&](const Path& path, const Character&) {
        return std::ranges::count(sources.files, path) > 0 && parts.paths.size() > 1;
    });
    if (request.is_library &&
        !std::ranges::all_of(parts.characters, &std::vector<Clip>::empty, &Character::clips)) {
        parts.leave_out_clipless(0);
    }
    for (std::size_t i = 0; i < parts.paths.size(); ++i) {
        if (parts.characters[i].clips.empty()) {
            throw Failure({parts.paths[i].string(), "it holds no clips to add",
                           "Export it with its animation, or open it on its own.", ErrorKind::Usage});
        }
        sources.files.push_back(parts.paths[i]);
    }
    const auto& open = request.open_actor;
    std::vector<ClipFile> files = as_clip_files(parts.characters, parts.paths);
    LaterFiles later = leave_for_later(request, files);
    later.added_to = open;
    return {.opened = opened_from(reassemble(open, open->assembly.settings, std::move(files), options.report),
                                  sources),
            .intent = LoadIntent::AddClips,
            .first_added_clip = first_copied_clip(*open),
            .later = std::move(later),
            .kept = open};
}

Loaded open_anew(const LoadRequest& request, Parts& parts, const ImportOptions& options) {
    std::vector<Path>& paths = parts.paths;
    std::vector<Character>& characters = parts.characters;
    const std::ptrdiff_t main = likeliest_character(characters);
    std::rotate(characters.begin(), characters.begin() + main, characters.begin() + main + 1);
    std::rotate(paths.begin(), paths.begin() + main, paths.begin() + main + 1);
    if (request.is_library) {
        parts.leave_out_clipless(1);
    }
    const std::size_t own_clips = characters.front().clips.size();
    std::vector<ClipFile> files =
        as_clip_files(std::span(characters).subspan(1), std::span(paths).subspan(1));
    LaterFiles later = leave_for_later(request, files);
    return {
        .opened = opened_from(assemble(std::move(characters.front()), std::move(files), {}, options.report),
                              {.files = paths, .texture_folders = options.texture_folders}),
        .first_added_clip = own_clips,
        .later = std::move(later)};
}

/// A folder adds its clips if any of its files has motion. If the first has, the others can be read later.
std::optional<Loaded> add_first_of_library(const LoadRequest& request, const ImportOptions& options) {
    Parts first =
        import_leniently({.paths = std::span(request.files).first(1), .is_library = true}, options, false);
    if (first.characters.empty() || !has_motion(first.characters.front())) {
        return std::nullopt;
    }
    Loaded loaded = add_to_open(request, first, options);
    loaded.later.paths.assign(request.files.begin() + 1, request.files.end());
    std::ranges::copy(loaded.later.paths, std::back_inserter(loaded.opened.sources.files));
    return loaded;
}

Loaded open_or_add_all(const LoadRequest& request, const ImportOptions& options) {
    Parts parts =
        request.is_library || may_leave_files(request)
            ? import_leniently({.paths = request.files, .is_library = request.is_library}, options, true)
            : Parts{request.files, import_each(request.files, options).or_throw()};
    const bool adds = request.intent == LoadIntent::AddClips ||
                      (request.intent == LoadIntent::Dropped &&
                       (request.is_library ? std::ranges::any_of(parts.characters, has_motion)
                                           : are_clip_files(parts.characters, *request.open_actor)));
    if (!adds && !request.is_library && !parts.errors.empty() &&
        std::ranges::all_of(parts.characters, &std::vector<Mesh>::empty, &Character::meshes)) {
        throw Failure(parts.errors.front());  // It may have been the character.
    }
    Loaded loaded = adds ? add_to_open(request, parts, options) : open_anew(request, parts, options);
    std::ranges::copy(parts.warnings, std::back_inserter(loaded.opened.warnings));
    return loaded;
}

Loaded open_or_add(const LoadRequest& request, const ImportOptions& options) {
    std::optional<Loaded> begun = request.is_library && request.open_actor && may_leave_files(request)
                                      ? add_first_of_library(request, options)
                                      : std::nullopt;
    Loaded loaded = begun ? std::move(*begun) : open_or_add_all(request, options);
    std::ranges::copy(request.warnings, std::back_inserter(loaded.opened.warnings));
    loaded.is_library = request.is_library;
    loaded.was_dropped = request.intent == LoadIntent::Dropped;
    return loaded;
}

Loaded open_in_order(const LoadRequest& request, const ImportOptions& options) {
    if (may_leave_files(request) && !is_scene_file(request.files.front())) {
        Loaded loaded{open_first_files(request.files, 2, options, request.retarget).or_throw()};
        if (has_motion(loaded.opened.scene.actor->assembly.files.front().source->character)) {
            loaded.later.paths.assign(request.files.begin() + 2, request.files.end());
            return loaded;
        }
    }
    return {open_files(request.files, options, request.retarget).or_throw()};
}

/// They take their units as they would have with the files before them.
Parts import_later_files(const LoadRequest& request, ImportOptions options) {
    const std::vector<Path>& all = request.open_sources.files;
    const Actor& open = *request.open_actor;
    FileList files{
        .paths = all, .first_unit = open.character.file_unit, .is_library = request.later.is_library};
    files.is_skipped.assign(all.size() - request.later.paths.size(), true);
    if (const ClipFile& last = open.assembly.files.back();
        files.is_library && !options.fallback_unit && !format_has_units(last.path)) {
        options.fallback_unit = last.source->character.file_unit;
    }
    Parts parts = import_leniently(files, options, false);
    if (files.is_library) {
        parts.leave_out_clipless(0);
    }
    return parts;
}

/// A file that cannot be read is left out, with a warning.
Loaded load_later_clips(const LoadRequest& request, const ImportOptions& options) {
    const auto& open = request.open_actor;
    std::vector<ClipFile> files = request.later.read;
    Parts parts;
    if (files.size() < request.later.paths.size()) {
        parts = import_later_files(request, options);
        files = as_clip_files(parts.characters, parts.paths);
    }
    Loaded loaded = without_later_clips(request);
    std::ranges::transform(files, std::back_inserter(loaded.opened.sources.files), &ClipFile::path);
    loaded.opened.scene.actor = reassemble(open, open->assembly.settings, std::move(files), options.report);
    loaded.opened.warnings = std::move(parts.warnings);
    loaded.opened.left_out = request.later.is_library ? std::vector<Error>() : std::move(parts.errors);
    return loaded;
}

}  // namespace

Loaded without_later_clips(const LoadRequest& request) {
    const Actor& open = *request.open_actor;
    Sources sources = request.open_sources;
    sources.files.resize(sources.files.size() - request.later.paths.size());
    return {.opened = {.scene = {.actor = request.open_actor}, .sources = std::move(sources)},
            .intent = LoadIntent::LaterClips,
            .first_added_clip = open.assembly.files.back().first_clip,
            .is_library = request.later.is_library,
            .later = request.later,
            .kept = request.open_actor};
}

Result<Loaded> load(const LoadRequest& request, ImportOptions options) {
    if (request.intent != LoadIntent::Reload && !request.open_sources.files.empty()) {
        options.choices = request.open_sources.choices;
        if (!format_has_units(request.open_sources.files.front())) {
            options.fallback_unit = request.open_actor->character.file_unit;
        }
    }
    return catching(request.files.front().string(), [&] {
        switch (request.intent) {
        case LoadIntent::Reload:
            return reload(request, options);
        case LoadIntent::LaterClips:
            return load_later_clips(request, options);
        case LoadIntent::Open:
            return open_in_order(request, options);
        default:
            return open_or_add(request, options);
        }
    });
}

}  // namespace sinew
