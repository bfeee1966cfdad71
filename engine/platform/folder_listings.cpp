#include "engine/platform/folder_listings.h"

#include <algorithm>

#include "engine/core/text.h"
#include "engine/platform/file_system.h"

namespace sinew {
namespace {

FolderListings::Listing read_folder(const Path& folder) {
    std::vector<FolderListings::Entry> entries;
    if (const Result<std::vector<FolderEntry>> all = list_folder(folder)) {
        for (const FolderEntry& entry : *all) {
            if (entry.kind == FileKind::Folder || entry.kind == FileKind::Regular) {
                entries.push_back({entry.name, entry.kind == FileKind::Folder});
            }
        }
    }
    std::ranges::sort(entries, {}, &FolderListings::Entry::name);
    FolderListings::Listing listing;
    for (const FolderListings::Entry& entry : entries) {
        listing.emplace(fold_case(entry.name), entry);
    }
    return listing;
}

}  // namespace

const FolderListings::Listing& FolderListings::of(const Path& folder) {
    const Listing*& known = by_path_[folder];
    if (known == nullptr) {
        const auto [entry, is_new] =
            by_real_path_.try_emplace(is_folder(folder) ? real_path(folder) : folder);
        if (is_new) {
            entry->second = read_folder(folder);
        }
        known = &entry->second;
    }
    return *known;
}

std::optional<Path> FolderListings::descend_ignoring_case(Path folder, std::span<const std::string> steps) {
    for (const std::string& step : steps) {
        if (path_exists(folder / step)) {
            folder /= step;
            continue;
        }
        const auto [first, end] = of(folder).equal_range(fold_case(step));
        if (first == end) {
            return std::nullopt;
        }
        folder /= first->second.name;
    }
    return folder;
}

}  // namespace sinew
