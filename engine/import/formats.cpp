#include "engine/import/formats.h"

#include <algorithm>
#include <utility>

#include "engine/platform/folder_listings.h"

namespace sinew {

std::shared_ptr<FolderListings> make_folder_listings() {
    return std::make_shared<FolderListings>();
}

void SourceFile::report_lookup(const FileLookup& lookup) const {
    on_lookup(lookup);
    if (lookup.use == FileUse::Required) {
        std::ranges::for_each(lookup.names, std::cref(on_needed));
    }
    if (lookup.use != FileUse::Texture && !lookup.found.empty()) {
        on_companion(lookup.found);
    }
}

std::optional<Path> SourceFile::look_for(FileUse use, std::vector<std::string> names) const {
    std::optional<Path> found;
    for (auto name = names.begin(); name != names.end() && !found; ++name) {
        found = find_companion(path, *name, *listings);
    }
    report_lookup({use, std::move(names), found.value_or(Path())});
    return found;
}

Result<std::string> SourceFile::read_companion(const Path& other, std::uint64_t most_bytes) const {
    report_lookup({FileUse::Optional, {other.filename().string()}, other});
    return read_file(other, most_bytes);
}

}  // namespace sinew
