#include "app/web/site/given_files.h"

#include <algorithm>
#include <array>

#include "app/document/folders.h"
#include "engine/platform/file_system.h"
#include "engine/scene/scene_file.h"

namespace sinew {
namespace {

/// Of what the readers look for beside a model. Images are told apart by the materials feature.
constexpr auto kCompanionExtensions =
    std::to_array<std::string_view>({".bin", ".mtl", ".meta", ".skin", ".cfg"});

bool is_companion(const Path& path) {
    return std::ranges::count(kCompanionExtensions, lower_extension(path)) > 0 && !is_folder(path);
}

bool is_named_as_scene(const Path& path) {
    return lower_extension(path.stem()) == ".scene" && is_scene_file(path);
}

}  // namespace

std::vector<Path> files_to_open(std::vector<Path> given) {
    if (const auto scene = std::ranges::find_if(given, is_scene_file); scene != given.end()) {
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
    if (!std::ranges::all_of(given, is_companion)) {
        std::erase_if(given, is_companion);
    }
    return given;
}

}  // namespace sinew
