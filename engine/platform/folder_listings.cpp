#include "engine/platform/folder_listings.h"

#include <algorithm>

#include "engine/core/text.h"

namespace sinew {
namespace {

namespace fs = std::filesystem;

FolderListings::Listing read_folder(const Path& folder) {
    std::vector<FolderListings::Entry> entries;
    std::error_code problem;
    for (fs::directory_iterator entry(folder, problem); !problem && entry != fs::directory_iterator();
         entry.increment(problem)) {
        std::error_code ignored;
        if (const bool is_folder = entry->is_directory(ignored);
            is_folder || entry->is_regular_file(ignored)) {
            entries.push_back({entry->path().filename().string(), is_folder});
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
        std::error_code problem;
        const Path real = fs::canonical(folder, problem);
        const auto [entry, is_new] = by_real_path_.try_emplace(problem ? folder : real);
        if (is_new) {
            entry->second = read_folder(folder);
        }
        known = &entry->second;
    }
    return *known;
}

}  // namespace sinew
