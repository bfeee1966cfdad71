#include "engine/scene/scene_paths.h"

#include <algorithm>

#include <fmt/core.h>

#include "engine/core/encoding.h"
#include "engine/platform/file_system.h"
#include "engine/platform/folder_listings.h"
#include "engine/platform/paths.h"

namespace sinew {
namespace {

Path folder_of(const Path& file) {
    return real_path(absolute_path(file).parent_path());
}

/// Whether only another system takes it for absolute: "D:/a" or "//server/a" here, or "/a" on Windows.
bool is_foreign(std::string_view name) {
    const bool is_of_windows = name.starts_with("//") || (name.size() > 2 && name.substr(1, 2) == ":/");
    return kPathsHaveDrives ? name.starts_with('/') && !is_of_windows : is_of_windows;
}

std::optional<Path> find_in_any_case(const Path& folder, const Path& way) {
    FolderListings listings;
    std::vector<std::string> steps;
    std::ranges::transform(way, std::back_inserter(steps), [](const Path& step) { return step.string(); });
    return listings.descend_ignoring_case(folder, steps);
}

std::optional<Path> find_by_end(const Path& folder, std::string_view name) {
    for (std::size_t slash = name.find('/'); slash != std::string_view::npos;
         slash = name.find('/', slash + 1)) {
        const std::string_view end = name.substr(slash + 1);
        if (const auto found =
                end.empty() || end.starts_with('/') ? std::nullopt : find_in_any_case(folder, end)) {
            return normal_path(*found);
        }
    }
    return std::nullopt;
}

}  // namespace

std::string name_in_scene(const Path& scene, const Path& file) {
    // One of another system's that is missing here stays as that system wrote it.
    std::string name =
        is_foreign(file.string()) && !path_exists(file)
            ? file.string()
            : portable_text(relative_path(folder_of(file) / file.filename(), folder_of(scene)));
    if (!is_utf8(name)) {
        throw Failure({file.string(), "its name is not Unicode, so a scene cannot refer to it",
                       "Rename the file or its folder."});
    }
    return name;
}

Path path_from_scene(const Path& scene, std::string name, std::vector<Warning>& warnings) {
    std::ranges::replace(name, '\\', '/');
    const Path folder = folder_of(scene);
    Path path = normal_path(joined_path(folder, name));
    if (path_exists(path)) {
        return path;
    }
    if (!is_foreign(name)) {
        const std::optional<Path> found =
            is_absolute_path(name) ? std::nullopt : find_in_any_case(folder, name);
        return found ? normal_path(*found) : path;
    }
    const std::optional<Path> found = find_by_end(folder, name);
    if (found) {
        warnings.push_back(
            {"scene-path",
             fmt::format("{}: '{}' is a path of another system, and '{}' is opened in its place.",
                         to_utf8(scene.filename().string()), name,
                         portable_text(relative_path(*found, folder)))});
    }
    return found.value_or(name);
}

}  // namespace sinew
