#include "app/document/missing_file_watcher.h"

#include <algorithm>
#include <map>

#include "engine/import/companion_files.h"
#include "engine/import/texture_search.h"
#include "engine/platform/file_system.h"
#include "engine/platform/paths.h"

namespace sinew {
namespace {

std::filesystem::file_time_type folder_time(const Path& folder) {
    return file_status(folder).write_time;
}

std::optional<Path> find(const MissingFile& file, TextureSearch& textures) {
    if (file.is_texture) {
        const std::optional<FoundTexture> texture = textures.find(file.names);
        return texture ? std::optional(texture->path) : std::nullopt;
    }
    for (const std::string& name : file.names) {
        if (std::optional<Path> path = find_companion(file.model, name)) {
            return path;
        }
    }
    return std::nullopt;
}

}  // namespace

/// There may be hundreds of distant folders, so they are polled in turn.
bool MissingFileWatcher::has_any_changed() const {
    constexpr std::size_t kNear = 16;
    constexpr std::size_t kTurns = 16;
    for (std::size_t i = 0; i < folder_times_.size(); ++i) {
        if ((i < kNear || i % kTurns == polls_ % kTurns) &&
            folder_time(folder_times_[i].first) != folder_times_[i].second) {
            return true;
        }
    }
    return false;
}

const std::vector<Path>& MissingFileWatcher::poll(const std::vector<MissingFile>& missing) {
    ++polls_;
    if (missing != missing_ || has_any_changed()) {
        missing_ = missing;
        search();
    }
    return found_;
}

/// The times are taken first, and the folders read again after, so that what arrives meanwhile is not missed.
void MissingFileWatcher::search() {
    const auto search_for = [](const MissingFile& file) {
        return TextureSearch(file.model, {file.texture_folders.begin(), file.texture_folders.end()});
    };
    folder_times_.clear();
    std::map<std::string, TextureSearch> searches;
    for (const MissingFile& file : missing_) {
        if (searches.emplace(file.model, search_for(file)).second) {
            for (const Path& folder : search_for(file).folders()) {
                folder_times_.emplace_back(folder, folder_time(folder));
            }
        }
    }
    found_.clear();
    for (const MissingFile& file : missing_) {
        const std::optional<Path> path = find(file, searches.at(file.model));
        const auto is_same = [&](const Path& other) { return normal_path(other) == normal_path(*path); };
        if (path && std::ranges::none_of(found_, is_same)) {
            found_.push_back(*path);
        }
    }
}

}  // namespace sinew
