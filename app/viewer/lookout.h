#pragma once

#include <map>

#include "engine/asset/character.h"
#include "engine/platform/files.h"

namespace sinew {

/// Finds missing files once they are there. A search lists many folders, so it searches again only when one
/// of them has changed.
class Lookout {
public:
    /// Those that can be found by now.
    const std::vector<Path>& look(const std::vector<MissingFile>& missing);

private:
    void search();

    std::vector<MissingFile> missing_;
    std::map<Path, std::filesystem::file_time_type> folder_times_;
    std::vector<Path> found_;
};

}  // namespace sinew
