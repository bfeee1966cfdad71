#pragma once

#include "engine/asset/character.h"
#include "engine/platform/files.h"

namespace sinew {

/// Finds missing files once they are there. A search lists many folders, so it searches again only when one
/// of them has changed.
class MissingFileWatcher {
public:
    /// Returns the paths of those that can be found by now.
    const std::vector<Path>& poll(const std::vector<MissingFile>& missing);

private:
    [[nodiscard]] bool has_any_changed() const;
    void search();

    std::vector<MissingFile> missing_;
    std::vector<std::pair<Path, std::filesystem::file_time_type>> folder_times_;  ///< The nearest first.
    std::size_t polls_ = 0;
    std::vector<Path> found_;
};

}  // namespace sinew
