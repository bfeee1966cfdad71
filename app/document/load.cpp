#include "app/document/load.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/import/bind_clips.h"
#include "engine/scene/assemble.h"

namespace sinew {
namespace {

/// Below this fraction of matching joints, clips belong to another rig.
constexpr float kSameRigShare = 0.5F;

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

Parts import_library(const LoadRequest& request, const ImportOptions& options) {
    Parts parts{.warnings = request.warnings};
    ImportOptions one = options;
    for (std::size_t i = 0; i < request.files.size(); ++i) {
        const Path& path = request.files[i];
        one.report = [&](float fraction, std::string_view) {
            options.report((static_cast<float>(i) + fraction) / static_cast<float>(request.files.size()),
                           path.filename().string());
        };
        Result<std::vector<Character>> read = import_each({&path, 1}, one);
        if (!read && (read.error().kind != ErrorKind::File ||
                      (parts.paths.empty() && i + 1 == request.files.size()))) {
            throw Failure(read.error());
        }
        if (!read) {
            parts.warnings.push_back({"folder", "A file is left out: " + read.error().message()});
            continue;
        }
        if (!format_has_units(path) && !one.fallback_unit) {
            one.fallback_unit = read->front().file_unit;
        }
        parts.paths.push_back(path);
        parts.characters.push_back(std::move(read->front()));
    }
    return parts;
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
    options.report(1.0F, "Binding the clips");
    const auto& open = request.open_actor;
    return {
        .opened = opened_from(
            reassemble(open, open->assembly.settings, as_clip_files(parts.characters, parts.paths)), sources),
        .intent = LoadIntent::AddClips,
        .first_added_clip = first_copied_clip(*open)};
}

Loaded open_anew(const LoadRequest& request, Parts& parts, const ImportOptions& options) {
    auto& [paths, characters, warnings] = parts;
    const std::ptrdiff_t main = likeliest_character(characters);
    std::rotate(characters.begin(), characters.begin() + main, characters.begin() + main + 1);
    std::rotate(paths.begin(), paths.begin() + main, paths.begin() + main + 1);
    if (request.is_library) {
        parts.leave_out_clipless(1);
    }
    const std::size_t own_clips = characters.front().clips.size();
    std::vector<ClipFile> files =
        as_clip_files(std::span(characters).subspan(1), std::span(paths).subspan(1));
    return {
        .opened = opened_from(assemble(std::move(characters.front()), std::move(files), {}, options.report),
                              {.files = paths, .texture_folders = options.texture_folders}),
        .first_added_clip = own_clips};
}

Loaded open_or_add(const LoadRequest& request, const ImportOptions& options) {
    Parts parts = request.is_library ? import_library(request, options)
                                     : Parts{request.files, import_each(request.files, options).or_throw()};
    const bool adds = request.intent == LoadIntent::AddClips ||
                      (request.intent == LoadIntent::Dropped &&
                       (request.is_library ? std::ranges::any_of(parts.characters, has_motion)
                                           : are_clip_files(parts.characters, *request.open_actor)));
    Loaded loaded = adds ? add_to_open(request, parts, options) : open_anew(request, parts, options);
    std::ranges::copy(parts.warnings, std::back_inserter(loaded.opened.warnings));
    loaded.is_library = request.is_library;
    loaded.was_dropped = request.intent == LoadIntent::Dropped;
    return loaded;
}

}  // namespace

Result<Loaded> load(const LoadRequest& request, ImportOptions options) {
    if (!request.open_sources.files.empty()) {
        options.choices = request.open_sources.choices;
        if (!format_has_units(request.open_sources.files.front())) {
            options.fallback_unit = request.open_actor->character.file_unit;
        }
    }
    return catching(request.files.front().string(), [&] {
        if (request.intent == LoadIntent::Reload) {
            return Loaded{reload(request, options), LoadIntent::Reload, 0, request.files};
        }
        return request.intent == LoadIntent::Open
                   ? Loaded{open_files(request.files, options, request.retarget).or_throw()}
                   : open_or_add(request, options);
    });
}

}  // namespace sinew
