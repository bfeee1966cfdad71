#include "app/viewer/lookout.h"

#include <algorithm>
#include <set>

#include "engine/import/companion_files.h"

namespace sinew {
namespace {

std::filesystem::file_time_type folder_time(const Path& folder) {
    std::error_code ignored;
    return last_write_time(folder, ignored);
}

}  // namespace

const std::vector<Path>& Lookout::look(const std::vector<MissingFile>& missing) {
    const auto has_changed = [](const auto& entry) { return folder_time(entry.first) != entry.second; };
    if (missing != missing_ || std::ranges::any_of(folder_times_, has_changed)) {
        missing_ = missing;
        search();
    }
    return found_;
}

/// The times are taken first, so that what arrives during the search leads to another.
void Lookout::search() {
    folder_times_.clear();
    std::set<std::string> models;
    std::ranges::transform(missing_, std::inserter(models, models.end()), &MissingFile::model);
    for (const std::string& model : models) {
        std::vector<Path> folders = companion_folders(model);
        folders.push_back(folders.front() / "..");  // A folder of textures may be made there.
        for (const Path& folder : folders) {
            folder_times_[folder] = folder_time(folder);
        }
    }
    found_.clear();
    for (const MissingFile& file : missing_) {
        std::optional<Path> path;
        for (const std::string& name : file.names) {
            path = path ? path : find_companion(file.model, name);
        }
        const auto is_same = [&](const Path& other) {
            return other.lexically_normal() == path->lexically_normal();
        };
        if (path && std::ranges::none_of(found_, is_same)) {
            found_.push_back(*path);
        }
    }
}

}  // namespace sinew
