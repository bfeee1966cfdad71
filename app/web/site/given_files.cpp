#include "app/web/site/given_files.h"

#include <algorithm>
#include <array>

#include "app/document/folders.h"
#include "engine/face/sound.h"
#include "engine/import/extensions.h"
#include "engine/platform/file_system.h"
#include "engine/scene/scene_file.h"

namespace sinew {
namespace {

bool is_character_or_folder(const Path& path) {
    return std::ranges::count(kCharacterExtensions, lower_extension(path)) > 0 || is_folder(path);
}

/// Beside a character. Its images are textures, and need only be there.
bool means_something(const Path& path) {
    return is_character_or_folder(path) || is_panorama_file(path) || is_sound_file(path) ||
           lower_extension(path) == ".sinewmap";
}

bool is_named_as_scene(const Path& path) {
    return lower_extension(path.stem()) == ".scene" && is_scene_file(path);
}

bool is_readable_scene(const Path& path) {
    return is_named_as_scene(path) || (is_scene_file(path) && read_scene_file(path));
}

}  // namespace

bool is_companion(const Path& path) {
    constexpr auto kExtensions = std::to_array<std::string_view>({".bin", ".mtl", ".meta", ".skin"});
    return std::ranges::count(kExtensions, lower_extension(path)) > 0 && !is_folder(path);
}

std::vector<Path> files_to_open(std::vector<Path> given) {
    if (const auto scene = std::ranges::find_if(given, is_readable_scene); scene != given.end()) {
        return {*scene};
    }
    std::vector<Path> scenes;
    std::vector<Warning> ignored;
    for (const Path& path : given) {
        if (is_folder(path)) {
            std::ranges::copy_if(files_below(path, ignored), std::back_inserter(scenes), is_named_as_scene);
        }
    }
    if (scenes.size() == 1) {
        return scenes;
    }
    if (std::ranges::any_of(given, is_character_or_folder)) {
        std::erase_if(given, std::not_fn(means_something));
    }
    return given;
}

}  // namespace sinew
