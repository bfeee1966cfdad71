#pragma once

#include "engine/import/import.h"

namespace sinew {

/// Files that are opened together, which decides their units: see `import_each`.
struct FileList {
    std::span<const Path> paths;
    bool stops_at_failure = false;
    std::vector<bool> is_skipped;      ///< For each, or empty.
    std::optional<double> first_unit;  ///< That of the first file, if it is skipped.
    /// Each is taken as if it were opened alone, but the first that has no units lends its guess to the rest.
    bool is_library = false;
};

/// A result for each file, but for those that are skipped, and perhaps those after one that stops the work.
std::vector<std::optional<Result<Character>>> import_some(const FileList& files,
                                                          const ImportOptions& options);

}  // namespace sinew
