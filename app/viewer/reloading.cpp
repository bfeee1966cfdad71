#include "app/viewer/reloading.h"

#include <fmt/core.h>

#include "app/viewer/workspace_files.h"
#include "engine/asset/limits.h"
#include "engine/core/text.h"
#include "engine/scene/assemble.h"

namespace sinew {
namespace {

/// Some formats can be opened when they are half written, with a warning.
void refuse_half_written(const LoadRequest& request, const Opened& opened) {
    const std::vector<Warning>& known = request.open_actor->character.warnings;
    for (const Warning& warning : opened.scene.character().warnings) {
        if ((warning.rule == "cut-short" || warning.rule == "frame-count") &&
            std::ranges::count(known, warning.rule, &Warning::rule) == 0) {
            throw Failure({request.files.front().string(), "it is cut short", "Let the export finish."});
        }
    }
}

void require_whole_textures(const LoadRequest& request) {
    for (const Image& image : request.open_actor->character.images) {
        if (std::ranges::count(request.files, Path(image.path)) > 0 &&
            lower_extension(image.path) != ".pcx") {
            catching(image.path, [&] {
                return decode_image(
                           {image.name, image.path, read_file(image.path, limits::kFileBytes).or_throw()})
                    .or_throw();
            }).or_throw();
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

}  // namespace

Opened reread(const LoadRequest& request, const ImportOptions& options) {
    require_whole_textures(request);
    Opened opened = open_document(request.document, options).or_throw();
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
    for (Attachment& attachment : document.scene.rigging.attachments) {
        const auto again = std::ranges::find(fresh.rigging.attachments, attachment.file, &Attachment::file);
        attachment.scene =
            again != fresh.rigging.attachments.end() && again->scene ? again->scene : attachment.scene;
    }
    for (Speech& speech : document.scene.lip_sync.speeches) {
        const auto again = std::ranges::find(fresh.lip_sync.speeches, speech.file, &Speech::file);
        if (again != fresh.lip_sync.speeches.end() && again->sound &&
            (!speech.sound || speech.sound->samples != again->sound->samples)) {
            speech = {speech.name, speech.file, again->text, again->visemes, again->sound};
        }
    }
    const bool was_unsaved = has_unsaved_work(workspace);
    std::vector<Warning> ignored;
    const Scene before = std::exchange(
        workspace.scene, bind_scene(document, reassemble(fresh.actor, document.scene.retargeting), ignored));
    const Character& character = workspace.scene.character();
    if (before.clip && !workspace.scene.clip && !character.clips.empty()) {
        workspace.scene.clip =
            std::min(*before.clip, character.clips.size() - 1);  // It may only have been renamed.
    }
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
    // Earlier steps of undo belong to meshes that are gone, and so does the scene as it was saved.
    workspace.history.start({workspace.edited_scene(), loaded.opened.sources, loaded.opened.warnings});
    workspace.as_saved = was_unsaved ? workspace.as_saved : workspace.history.current();
    workspace.inspection.former = before.actor;
    workspace.notice =
        Notice{.text = fmt::format("Reloaded {}.", loaded.saved.size() == 1
                                                       ? loaded.saved.front().filename().string()
                                                       : counted(loaded.saved.size(), "file")),
               .tells_of_reload = true};
}

}  // namespace sinew
