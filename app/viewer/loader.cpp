#include "app/viewer/loader.h"

#include <algorithm>

#include "engine/import/bind_clips.h"

namespace sinew {
namespace {

/// Below this share of matching joints, clips belong to another rig.
constexpr float kSameRigShare = 0.5F;

bool has_motion(const Character& character) {
    return std::ranges::any_of(character.clips, animates_anything);
}

/// Clip libraries often carry a stand-in mesh, so a mesh does not rule a file out, unless the open character
/// has none.
bool are_clip_files(const std::vector<Character>& loaded, const Character& open) {
    return std::ranges::all_of(loaded, [&](const Character& one) {
        const bool fits = bindable_share(one, open.skeleton) >= kSameRigShare;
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

void require_clips_for(const Character& target, const Character& source, const Path& path) {
    if (source.clips.empty()) {
        throw Failure({path.string(), "it holds no clips to add",
                       "Export it with its animation, or open it on its own.", ErrorKind::Usage});
    }
    Character trial{.skeleton = target.skeleton, .properties = target.properties};
    bind_clips(source, {}, trial);
    if (has_motion(source) && !has_motion(trial)) {
        throw Failure({path.string(),
                       "its clips move no joint of the open character, as their joints have other names",
                       "Open it on its own, or open the character that it was made for.", ErrorKind::Usage});
    }
}

Loaded open_or_add(const LoadRequest& request, const ImportOptions& options) {
    std::vector<Character> parts = import_each(request.files, options).or_throw();
    std::vector<Path> paths = request.files;
    const bool adds =
        request.intent == LoadIntent::AddClips ||
        (request.intent == LoadIntent::Dropped && are_clip_files(parts, request.open_actor->character));
    Character character;
    Sources sources;
    if (adds) {
        character = request.open_actor->character;
        sources = request.open_sources;
    } else {
        const std::ptrdiff_t main = likeliest_character(parts);
        character = std::move(parts[main]);
        sources.files = {paths[main]};
        parts.erase(parts.begin() + main);
        paths.erase(paths.begin() + main);
    }
    const std::size_t first_added_clip = character.clips.size();
    for (std::size_t i = 0; i < parts.size(); ++i) {
        if (adds) {
            require_clips_for(character, parts[i], paths[i]);
        }
        bind_clips(parts[i], paths[i].filename().string(), character);
        sources.files.push_back(paths[i]);
    }
    return {.opened = opened_from(std::move(character), std::move(sources)),
            .intent = adds ? LoadIntent::AddClips : LoadIntent::Open,
            .first_added_clip = first_added_clip};
}

Loaded open_as_asked(const LoadRequest& request, const ImportOptions& options) {
    if (request.intent == LoadIntent::Reread) {
        // A save that is broken or half written must not take the clips of the open scene away.
        import_each(request.files, options).or_throw();
        return {.opened = open_document(request.document, options).or_throw(), .intent = LoadIntent::Reread};
    }
    return request.intent == LoadIntent::Open
               ? Loaded{.opened = open_files(request.files, options).or_throw()}
               : open_or_add(request, options);
}

}  // namespace

Result<Loaded> load(const LoadRequest& request, ImportOptions options) {
    options.unit = request.unit;
    if (request.open_actor && !format_has_units(request.open_sources.files.front())) {
        options.fallback_unit = request.open_actor->character.file_unit;
    }
    const std::string first = request.files.front().string();
    try {
        return catching(first, [&] {
            if (request.intent == LoadIntent::Attach) {
                Loaded attached{.intent = LoadIntent::Attach, .socket = request.socket};
                open_attachable(request.files, options, attached.opened).or_throw();
                return attached;
            }
            Loaded loaded = open_as_asked(request, options);
            open_attachable(request.attachable, options, loaded.opened).or_throw();
            options.report(1.0F, "Decoding textures");
            loaded.draw_data = prepare_draw_data(loaded.opened.scene.character());
            std::ranges::copy(loaded.draw_data.warnings, std::back_inserter(loaded.opened.warnings));
            return loaded;
        });
    } catch (const std::bad_alloc&) {
        return Error{first, "there is not enough memory to show it", "Close some programs, or export less."};
    }
}

BackgroundLoad::BackgroundLoad(LoadRequest request, std::function<void()> wake)
    : request_(std::move(request)) {
    thread_ = std::async(std::launch::async, [this, wake = std::move(wake)] {
        ImportOptions options;
        options.is_cancelled = [this] { return is_cancelled_.load(); };
        options.report = [&](float fraction, std::string_view stage) {
            const std::scoped_lock lock(mutex_);
            progress_ = {fraction, std::string(stage)};
            wake();
        };
        Result<Loaded> result = load(request_, options);
        if (is_cancelled_) {
            result =
                Error{request_.files.front().string(), "loading was cancelled", {}, ErrorKind::Cancelled};
        }
        const std::scoped_lock lock(mutex_);
        result_ = std::move(result);
        wake();
    });
}

BackgroundLoad::Progress BackgroundLoad::progress() const {
    const std::scoped_lock lock(mutex_);
    return progress_;
}

std::optional<Result<Loaded>> BackgroundLoad::take_result() {
    const std::scoped_lock lock(mutex_);
    return std::exchange(result_, std::nullopt);
}

}  // namespace sinew
