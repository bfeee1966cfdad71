#pragma once

#include <span>

#include "engine/import/read_character.h"
#include "engine/platform/child_process.h"

namespace sinew {

struct ImportOptions {
    /// Metres to a file unit. Among several files it applies to those without units, or to all if there are
    /// none.
    std::optional<double> unit;
    /// Used instead of a guess: the unit of the open character, when these files add clips to it.
    std::optional<double> fallback_unit;
    ChildLimits limits{std::uint64_t{16} << 30U, std::chrono::minutes(5)};
    ReportProgress report = [](float, std::string_view) {};
    std::function<bool()> is_cancelled;
    /// Called with each other file that an import requires, found or not, even if the import then fails.
    std::function<void(const MissingFile&)> on_needed = [](const MissingFile&) {};
    std::vector<Path> texture_folders;  ///< Searched for textures, before the folders around each file.
    ReadChoices choices;
    Relinks relinks;
};

/// Loads one file of any supported format. The work is done in a child process, so a crash, a hang or a
/// runaway allocation there comes back as an error.
Result<Character> import_file(const Path& path, const UnitChoice& unit, const ImportOptions& options);

/// Loads each file on its own, on all cores. The callbacks are called on the calling thread. Files without
/// units take the unit of the first, if it has none either.
Result<std::vector<Character>> import_each(std::span<const Path> paths, const ImportOptions& options);

/// Loads the first of `paths` as the character, and adds the clips of the others to it.
Result<Character> import_files(std::span<const Path> paths, const ImportOptions& options = {});

}  // namespace sinew
