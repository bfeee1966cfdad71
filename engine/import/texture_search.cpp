#include "engine/import/texture_search.h"

#include <algorithm>
#include <set>
#include <tuple>

#include "engine/core/text.h"
#include "engine/platform/file_system.h"

namespace sinew {
namespace {

/// What lies side by side in the root, or in the folder for temporary files, has nothing in common.
bool is_shared_by_strangers(const Path& folder) {
    return !is_folder(folder) || is_same_file(folder, folder / "..") ||
           is_same_file(folder, temporary_folder());
}

/// How many of the last folders of the two paths have the same names.
int count_shared_folders(Path folder, std::span<const std::string> steps) {
    int count = 0;
    for (auto step = steps.rbegin() + 1;
         step != steps.rend() && *step != ".." && fold_case(folder.filename().string()) == fold_case(*step);
         ++step, ++count) {
        folder = folder.parent_path();
    }
    return count;
}

}  // namespace

TextureSearch::TextureSearch(Path model, std::vector<Path> added_folders,
                             std::shared_ptr<FolderListings> listings)
    : model_(std::move(model)), added_folders_(std::move(added_folders)), listings_(std::move(listings)) {}

/// Breadth first, so that it is the farthest folders that the bound leaves out.
void TextureSearch::add_trees(const std::vector<Place>& roots) {
    std::multimap<int, Place> pending;
    for (const Place& root : roots) {
        pending.emplace(root.steps, root);
    }
    std::set<const FolderListings::Listing*> seen;
    while (!pending.empty() && seen.size() < kMostFolders) {
        const Place place = std::move(pending.extract(pending.begin()).mapped());
        const FolderListings::Listing& listing = listings_->of(place.folder);
        if (!seen.insert(&listing).second) {
            continue;
        }
        places_.push_back(place);
        const bool is_above = place.folder.filename() == "..";
        for (const auto& [name, entry] : listing) {
            const bool is_usual = is_usual_texture_folder(name);
            if (entry.is_folder && place.steps < kMostSteps && !name.starts_with('.') &&
                (is_usual || !place.opens_usual_names_only)) {
                const Kind kind = is_above && is_usual && place.steps == 1 ? Kind::Own : place.kind;
                // Among as near ones, usual names come first.
                pending.emplace_hint(is_usual ? pending.lower_bound(place.steps + 1) : pending.end(),
                                     place.steps + 1,
                                     Place{place.folder / entry.name, place.steps + 1, kind});
            }
        }
    }
}

const std::vector<TextureSearch::Place>& TextureSearch::places() {
    if (places_.empty()) {
        std::vector<Place> added;
        std::ranges::transform(added_folders_, std::back_inserter(added), [](const Path& folder) {
            return Place{folder, 0, Kind::Added};
        });
        add_trees(added);

        const Path home = folder_of_model(model_);
        std::vector<Place> around = {{home}};
        if (!is_shared_by_strangers(home)) {
            const bool is_alone = is_shared_by_strangers(home / "..");
            around.push_back({home / "..", 1, Kind::Elsewhere, is_alone});
            if (!is_alone && !is_shared_by_strangers(home / "../..")) {
                around.push_back({home / "../..", 2, Kind::Elsewhere, true});
            }
        }
        add_trees(around);
    }
    return places_;
}

std::vector<Path> TextureSearch::folders() {
    std::vector<Path> folders;
    std::ranges::transform(places(), std::back_inserter(folders), &Place::folder);
    return folders;
}

std::optional<Path> TextureSearch::find_as_written(std::span<const WrittenPath> paths) {
    const Path home = folder_of_model(model_);
    for (const WrittenPath& path : paths) {
        if (auto found = find_path_end(home, path.steps, *listings_)) {
            return found;
        }
    }
    // The FBX SDK unpacks embedded textures into a folder named after the model.
    const auto [media, end] = listings_->of(home).equal_range(fold_case(model_.stem().string()) + ".fbm");
    for (auto path = paths.begin(); media != end && path != paths.end(); ++path) {
        if (auto found = find_path_end(home / media->second.name, path->steps, *listings_)) {
            return found;
        }
    }
    return std::nullopt;
}

std::optional<FoundTexture> TextureSearch::find_nearest(const WrittenPath& path) {
    std::optional<FoundTexture> found;
    std::tuple<bool, int, int> nearest;
    const std::string name = fold_case(path.steps.back());
    for (const Place& place : places()) {
        const auto [match, end] = listings_->of(place.folder).equal_range(name);
        if (match == end || match->second.is_folder) {
            continue;
        }
        // A step into a folder that the written path names too does not count.
        const int shared = count_shared_folders(place.folder, path.steps);
        const std::tuple distance(place.kind != Kind::Added, place.steps - shared, -shared);
        const Path file = place.folder / match->second.name;
        if (!found || distance < nearest) {
            constexpr std::array kOrigins = {ImageOrigin::AddedFolder, ImageOrigin::Nearby,
                                             ImageOrigin::Elsewhere};
            found = FoundTexture{.path = file, .origin = kOrigins[static_cast<std::size_t>(place.kind)]};
            nearest = distance;
        } else if (distance == nearest) {
            found->rivals.push_back(file);
        }
    }
    return found;
}

std::optional<FoundTexture> TextureSearch::find(std::span<const std::string> written) {
    std::vector<WrittenPath> paths;
    for (const std::string& each : written) {
        std::ranges::move(read_written_path(each), std::back_inserter(paths));
    }
    if (std::optional<Path> file = find_as_written(paths)) {
        return FoundTexture{std::move(*file)};
    }
    std::optional<FoundTexture> found;
    for (const WrittenPath& path : paths) {
        found = found ? found : find_nearest(path);
    }
    // A copy that travels with the model is the likelier to be current. One further off, or a tie, is a
    // guess.
    for (auto path = paths.begin();
         path != paths.end() && (!found || found->is_elsewhere() || !found->rivals.empty()); ++path) {
        if (std::optional<Path> file = find_absolute(*path)) {
            return FoundTexture{std::move(*file)};
        }
    }
    return found;
}

}  // namespace sinew
