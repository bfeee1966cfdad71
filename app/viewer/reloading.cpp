#include "app/viewer/reloading.h"

#include <fmt/core.h>

#include "app/viewer/surface_files.h"
#include "app/viewer/workspace_files.h"
#include "engine/asset/limits.h"
#include "engine/core/text.h"
#include "engine/scene/assemble.h"
#include "engine/scene/lookup.h"

namespace sinew {
namespace {

/// Some formats can be opened when they are half written, with a warning.
void refuse_half_written(const LoadRequest& request, const Opened& opened) {
    const std::vector<Warning>& known = request.open_actor->character.warnings;
    for (const Warning& warning : opened.scene.character().warnings) {
        const bool is_new = std::ranges::count(known, warning.rule, &Warning::rule) == 0;
        if (is_new && (warning.rule == "cut-short" || warning.rule == "frame-count" ||
                       warning.rule == "missing-part")) {
            throw Failure({request.files.front().string(), "it is cut short", "Let the export finish."});
        }
    }
}

void require_whole_textures(const LoadRequest& request) {
    for (const Path& file : request.files) {
        const bool is_shown =
            std::ranges::count(request.open_actor->character.images, file.string(), &Image::path) > 0;
        if (is_shown || is_image_file(file)) {
            decode_image(
                {file.filename().string(), file.string(), read_file(file, limits::kFileBytes).or_throw()})
                .or_throw();
        }
    }
}

/// Another recording has other words at other times, so it is listened to afresh.
void listen_again(const LoadRequest& request, const ImportOptions& options, Opened& opened) {
    const std::vector<Speech>& known = request.document.scene.lip_sync.speeches;
    for (std::size_t i = 0; i < known.size(); ++i) {
        Speech& speech = opened.scene.lip_sync.speeches[i];
        if (std::ranges::count(request.files, speech.file) > 0) {
            read_sound(speech.file).or_throw();
        }
        if (known[i].sound && speech.sound && speech.sound->samples != known[i].sound->samples) {
            speech = open_speech({speech.file}, options, opened.warnings).or_throw();
        }
    }
}

/// Gives a scene the environment, attachments and sounds that were read again.
void take_fresh_files(const Scene& fresh, Scene& scene) {
    if (scene.look.environment_file == fresh.look.environment_file) {
        scene.look.panorama = fresh.look.panorama;
    }
    for (Attachment& attachment : scene.rigging.attachments) {
        const auto again = std::ranges::find(fresh.rigging.attachments, attachment.file, &Attachment::file);
        attachment.scene =
            again != fresh.rigging.attachments.end() && again->scene ? again->scene : attachment.scene;
    }
    for (Speech& speech : scene.lip_sync.speeches) {
        const auto again = std::ranges::find(fresh.lip_sync.speeches, speech.file, &Speech::file);
        if (again != fresh.lip_sync.speeches.end() && again->sound &&
            (!speech.sound || speech.sound->samples != again->sound->samples)) {
            speech = {speech.name, speech.file, again->text, again->visemes, again->sound};
        }
    }
}

/// A clip that is gone gives way to the one in its place. Among as many clips as before, that is its new
/// name; otherwise it is only a stand-in.
void replace_lost_clip(const Scene& before, Scene& scene) {
    const std::size_t count = first_speech_clip(*scene.actor);
    if (before.clip && !scene.clip && count > 0) {
        scene.unbound.stand_in = scene.clip = std::min(*before.clip, count - 1);
        if (count == first_speech_clip(*before.actor) && before.unbound.clip.empty()) {
            scene.unbound.clip.clear();
        }
    }
}

/// Moves a step of undo onto another export. Its actor has no speeches, whose clips come after all the
/// others.
void move_to(const std::shared_ptr<const Actor>& actor, Scene& scene) {
    Scene before = scene;
    const std::size_t count = before.character().clips.size();
    const bool is_speech = before.clip >= count;
    const std::size_t speech = is_speech ? *std::exchange(before.clip, std::nullopt) - count : 0;
    scene = bind_indices(describe_scene(before), actor);
    replace_lost_clip(before, scene);
    scene.clip = is_speech ? actor->character.clips.size() + speech : scene.clip;
}

/// The steps of undo and the scene as it was saved go over to the new character, so that none keeps the old
/// one.
void carry_history_over(const Loaded& loaded, bool was_unsaved, Workspace& workspace) {
    const History::Version now{workspace.edited_scene(), loaded.opened.sources, loaded.opened.warnings};
    const auto update = [&](History::Version& version) {
        take_fresh_files(loaded.opened.scene, version.scene);
        move_to(now.scene.actor, version.scene);
        version.sources = now.sources;
        version.warnings = now.warnings;
    };
    if (!was_unsaved) {
        workspace.as_saved = now;
    } else if (workspace.as_saved.scene.actor == workspace.history.current().scene.actor) {
        update(workspace.as_saved);
    }
    workspace.history.carry_over(now, update);
}

}  // namespace

Opened reread(const LoadRequest& request, const ImportOptions& options) {
    require_whole_textures(request);
    SceneDocument document = request.document;
    if (std::ranges::count(request.files, document.scene.look.environment_file) > 0) {
        document.scene.look.panorama.reset();
    }
    Opened opened = open_document(document, options).or_throw();
    // A file that was missing all along stays a warning; one whose clips are on screen must not be lost.
    for (const Error& error : opened.left_out) {
        const std::vector<ClipFile>& shown = request.open_actor->assembly.files;
        const Path file = error.where;
        if (std::ranges::count(request.files, file) > 0 || file == request.document.files.front() ||
            std::ranges::count(shown, file.filename().string(), &ClipFile::name) > 0) {
            throw Failure(error);
        }
    }
    refuse_half_written(request, opened);
    listen_again(request, options, opened);
    return opened;
}

void adopt_reread(Workspace& workspace, const Loaded& loaded) {
    const Scene& fresh = loaded.opened.scene;
    SceneDocument document = describe_scene(workspace.scene);
    take_fresh_files(fresh, document.scene);
    const bool was_unsaved = has_unsaved_work(workspace);
    std::vector<Warning> ignored;
    const Scene before = std::exchange(
        workspace.scene, bind_scene(document, reassemble(fresh.actor, document.scene.retargeting), ignored));
    const Character& character = workspace.scene.character();
    replace_lost_clip(before, workspace.scene);
    std::optional<std::uint32_t>& selected = workspace.view.selected_joint;
    selected = selected ? find_joint(character.skeleton, before.character().skeleton.names[*selected])
                        : std::nullopt;
    if (workspace.handle && workspace.handle->kind == Handle::Kind::Joint) {
        workspace.handle = selected ? std::optional(Handle{Handle::Kind::Joint, *selected}) : std::nullopt;
    }
    Transport& transport = workspace.transport;
    const double duration = workspace.timeline() != nullptr ? workspace.timeline()->duration : 0.0;
    transport.head.time = std::min(transport.head.time, duration);
    if (transport.loop_range && transport.loop_range->end > duration) {
        transport.loop_range.reset();
    }
    if (!workspace.scene.clip &&
        workspace.sources.choices.take_range != loaded.opened.sources.choices.take_range) {
        workspace.select_clip(default_clip(character));
    }
    carry_history_over(loaded, was_unsaved, workspace);
    if (workspace.sources.choices != loaded.opened.sources.choices) {
        workspace.requests.framing = Framing::Character;
        return;  // No file has changed, so there is no former version to compare with.
    }
    workspace.inspection.former = before.actor;
    workspace.notice =
        Notice{.text = fmt::format("Reloaded {}.", loaded.saved.size() == 1
                                                       ? loaded.saved.front().filename().string()
                                                       : counted(loaded.saved.size(), "file")),
               .tells_of_reload = true};
    workspace.inspection.compares_all_that_was_read =
        before.character().images.size() == character.images.size() &&
        std::ranges::all_of(before.rigging.attachments, [&](const Attachment& one) {
            return std::ranges::count(loaded.saved, one.file) == 0;
        });
}

}  // namespace sinew
