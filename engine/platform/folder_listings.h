#pragma once

#include <map>
#include <optional>
#include <span>
#include <vector>

#include "engine/platform/files.h"

namespace sinew {

/// A cache of directory listings. Each folder is read once, by whichever path it is asked for.
class FolderListings {
public:
    struct Entry {
        std::string name;
        bool is_folder = false;  ///< Otherwise it is a regular file. Links are followed.
    };
    /// By name in lower case, and then by name.
    using Listing = std::multimap<std::string, Entry>;

    /// Empty if the folder cannot be read. Two paths to one folder give the same object.
    const Listing& of(const Path& folder);

    /// Where the steps lead from `folder`, each in any letter case, if something is there.
    std::optional<Path> descend_ignoring_case(Path folder, std::span<const std::string> steps);

    /// How many folders have been read.
    [[nodiscard]] std::size_t size() const { return by_real_path_.size(); }

private:
    std::map<Path, const Listing*> by_path_;
    std::map<Path, Listing> by_real_path_;
};

}  // namespace sinew
