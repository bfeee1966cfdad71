#include "app/commands/open_files.h"

#include <fmt/core.h>

#include "engine/import/bind_clips.h"

namespace sinew {

Opened opened_from(Character character, Sources sources) {
    Opened opened{.scene = {.actor = std::make_shared<const Actor>(std::move(character))},
                  .sources = std::move(sources)};
    opened.warnings = opened.scene.character().warnings;
    return opened;
}

Result<Opened> open_document(const SceneDocument& document, ImportOptions options) {
    options.unit = options.unit ? options.unit : document.unit;
    std::vector<Warning> warnings = document.warnings;
    std::vector<Path> readable = document.files;
    Result<Character> character = import_files(readable, options);
    while (!character && character.error().kind == ErrorKind::File && readable.size() > 1) {
        const auto bad = std::ranges::find(readable, Path(character.error().where));
        const auto index = std::ranges::find(document.files, *bad) - document.files.begin();
        warnings.push_back({"scene", fmt::format("The scene's 'files[{}]' is left out: {}", index,
                                                 character.error().message())});
        readable.erase(bad);
        character = import_files(readable, options);
    }
    if (!character) {
        return character.error();
    }
    Opened opened = opened_from(std::move(*character), {document.files, options.unit});
    opened.scene = bind_scene(document, opened.scene.actor, warnings);
    opened.warnings.insert(opened.warnings.begin(), warnings.begin(), warnings.end());
    opened.time = document.time;
    opened.camera = document.camera;
    return opened;
}

Result<Opened> open_files(std::span<const Path> paths, const ImportOptions& options) {
    if (const auto late = std::find_if(paths.begin() + 1, paths.end(), is_scene_file); late != paths.end()) {
        return Error{late->string(), "a scene cannot add clips to another file", "Name the scene first.",
                     ErrorKind::Usage};
    }
    if (!is_scene_file(paths.front())) {
        Result<Character> character = import_files(paths, options);
        return character
                   ? Result(opened_from(std::move(*character), {{paths.begin(), paths.end()}, options.unit}))
                   : character.error();
    }
    Result<SceneDocument> document = read_scene_file(paths.front());
    if (!document) {
        return document.error();
    }
    document->files.insert(document->files.end(), paths.begin() + 1, paths.end());
    Result<Opened> opened = open_document(*document, options);
    if (opened) {
        opened->scene_file = paths.front();
        return opened;
    }
    Error error = opened.error();
    error.where = fmt::format("{}: {}", paths.front().string(), error.where);
    return error;
}

}  // namespace sinew
