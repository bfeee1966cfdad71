#include "engine/import/companion_files.h"

#include "engine/core/text.h"
#include "engine/import/written_path.h"

namespace sinew {
namespace {

std::vector<Path> list_companion_folders(const Path& model, FolderListings& listings) {
    const Path home = folder_of_model(model);
    const std::string own_media = fold_case(model.stem().string()) + ".fbm";
    std::vector<Path> folders = {home};
    for (const Path& parent : {home, home / ".."}) {
        for (const auto& [name, entry] : listings.of(parent)) {
            if (is_usual_texture_folder(name) || (parent == home && name.ends_with(".fbm"))) {
                folders.insert(name == own_media ? folders.begin() + 1 : folders.end(), parent / entry.name);
            }
        }
    }
    return folders;
}

}  // namespace

std::vector<Path> companion_folders(const Path& model) {
    FolderListings listings;
    return list_companion_folders(model, listings);
}

std::optional<Path> find_beside(const Path& model, std::string_view start, std::string_view extension,
                                FolderListings& listings) {
    for (const auto& [name, entry] : listings.of(folder_of_model(model))) {
        if (lower_extension(name) == extension && name.starts_with(fold_case(start))) {
            return folder_of_model(model) / entry.name;
        }
    }
    return std::nullopt;
}

std::optional<Path> find_beside(const Path& model, std::string_view start, std::string_view extension) {
    FolderListings listings;
    return find_beside(model, start, extension, listings);
}

std::optional<Path> find_companion(const Path& model, std::string_view written, FolderListings& listings) {
    const std::vector<Path> folders = list_companion_folders(model, listings);
    for (const WrittenPath& path : read_written_path(written)) {
        for (const Path& folder : folders) {
            if (auto found = find_path_end(folder, path.steps, listings)) {
                return found;
            }
        }
        if (auto found = find_absolute(path)) {
            return found;
        }
    }
    return std::nullopt;
}

std::optional<Path> find_companion(const Path& model, std::string_view written) {
    FolderListings listings;
    return find_companion(model, written, listings);
}

}  // namespace sinew
