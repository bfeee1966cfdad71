#include "app/document/input_files.h"
#include "app/document/load.h"
#include "engine/asset/limits.h"

namespace sinew {
namespace {

/// Some formats can be opened when they are half written, with a warning.
void refuse_half_written(const LoadRequest& request, const Opened& opened) {
    const std::vector<Warning>& known = request.open_actor->character.warnings;
    for (const Warning& warning : opened.scene.character().warnings) {
        const bool is_new = std::ranges::count(known, warning.rule, &Warning::rule) == 0;
        if (is_new && (warning.rule == "cut-short" || warning.rule == "frame-count" ||
                       warning.rule == "missing-part")) {
            const auto named = std::ranges::find_if(request.files, [&](const Path& file) {
                return warning.message.starts_with(file.filename().string());
            });
            const Path& file = named != request.files.end() ? *named : request.files.front();
            throw Failure({file.string(), "it is cut short", "Let the export finish."});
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

/// Another recording has other words at other times, so its visemes are found again.
void update_visemes(const LoadRequest& request, const ImportOptions& options, Opened& opened) {
    const std::vector<Speech>& open = request.open_scene.scene.lip_sync.speeches;
    for (Speech& speech : opened.scene.lip_sync.speeches) {
        if (std::ranges::count(request.files, speech.file) > 0) {
            read_sound(speech.file).or_throw();
        }
        const auto known = std::ranges::find(open, speech.file, &Speech::file);
        if (known != open.end() && known->sound && speech.sound &&
            speech.sound->samples != known->sound->samples) {
            speech = open_speech({speech.file}, options, opened.warnings).or_throw();
        }
    }
}

/// The scene file as it is now, with the files and choices that the user gave besides it.
SceneDocument with_additions(SceneDocument scene, const Sources& named, const SceneDocument& open) {
    std::ranges::copy_if(open.files, std::back_inserter(scene.files), [&](const Path& file) {
        return std::ranges::count(named.files, file) + std::ranges::count(scene.files, file) == 0;
    });
    scene.unit = open.unit != named.unit ? open.unit : scene.unit;
    scene.choices = open.choices != named.choices ? open.choices : scene.choices;
    scene.relinks = open.relinks != named.relinks ? open.relinks : scene.relinks;
    return scene;
}

std::vector<Path> files_of(const KeptFiles& kept, const SceneDocument& document) {
    std::vector<Path> files(kept.parts.begin(), kept.parts.end());
    for (const auto& [file, source] : kept.clip_files) {
        files.push_back(file);
    }
    if (kept.character && !kept.has_new_textures) {
        files.push_back(document.files.front());
        add_files_of(kept.character->character, files);
    }
    return files;
}

}  // namespace

Loaded reload(const LoadRequest& request, const ImportOptions& options) {
    require_whole_textures(request);
    SceneDocument document = request.open_scene;
    SceneFile scene_file = request.changed_scene_file;
    if (!scene_file.path.empty()) {
        const SceneDocument contents = read_scene_file(scene_file.path).or_throw();
        document = with_additions(contents, scene_file.sources, request.open_scene);
        scene_file = note_scene_file(scene_file.path, contents);
    }
    if (std::ranges::count(request.files, document.scene.look.environment_file) > 0) {
        document.scene.look.panorama.reset();
    }
    const KeptFiles kept = find_unchanged(request, document);
    Opened opened = open_document(document, options, kept).or_throw();
    opened.scene_file = scene_file;
    // A file that was missing all along stays a warning; one whose clips are on screen must not be lost.
    for (const Error& error : opened.left_out) {
        const std::vector<ClipFile>& shown = request.open_actor->assembly.files;
        const Path file = error.where;
        if (std::ranges::count(request.files, file) > 0 || file == document.files.front() ||
            std::ranges::count(shown, file.filename().string(), &ClipFile::name) > 0) {
            throw Failure(error);
        }
    }
    refuse_half_written(request, opened);
    update_visemes(request, options, opened);
    return {.opened = std::move(opened),
            .intent = LoadIntent::Reload,
            .saved = request.files,
            .unread = files_of(kept, document),
            .kept = kept.has_new_textures ? nullptr : kept.character};
}

}  // namespace sinew
