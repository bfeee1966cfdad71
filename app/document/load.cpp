#include "app/document/load.h"

#include <algorithm>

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

Loaded open_or_add(const LoadRequest& request, const ImportOptions& options) {
    std::vector<Character> parts = import_each(request.files, options).or_throw();
    std::vector<Path> paths = request.files;
    if (request.intent == LoadIntent::AddClips ||
        (request.intent == LoadIntent::Dropped && are_clip_files(parts, *request.open_actor))) {
        Sources sources = request.open_sources;
        for (std::size_t i = parts.size(); i-- > 0;) {
            if (std::ranges::count(sources.files, paths[i]) > 0 && parts.size() > 1) {
                parts.erase(parts.begin() + static_cast<long>(i));
                paths.erase(paths.begin() + static_cast<long>(i));
            }
        }
        for (std::size_t i = 0; i < parts.size(); ++i) {
            if (parts[i].clips.empty()) {
                throw Failure({paths[i].string(), "it holds no clips to add",
                               "Export it with its animation, or open it on its own.", ErrorKind::Usage});
            }
            sources.files.push_back(paths[i]);
        }
        options.report(1.0F, "Binding the clips");
        const auto& open = request.open_actor;
        return {.opened = opened_from(reassemble(open, open->assembly.settings, as_clip_files(parts, paths)),
                                      sources),
                .intent = LoadIntent::AddClips,
                .first_added_clip = first_speech_clip(*open)};
    }
    const std::ptrdiff_t main = likeliest_character(parts);
    std::rotate(parts.begin(), parts.begin() + main, parts.begin() + main + 1);
    std::rotate(paths.begin(), paths.begin() + main, paths.begin() + main + 1);
    const std::size_t own_clips = parts.front().clips.size();
    std::vector<ClipFile> files = as_clip_files(std::span(parts).subspan(1), std::span(paths).subspan(1));
    return {.opened = opened_from(assemble(std::move(parts.front()), std::move(files), {}),
                                  {.files = paths, .texture_folders = options.texture_folders}),
            .first_added_clip = own_clips};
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
