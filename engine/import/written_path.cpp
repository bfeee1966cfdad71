#include "engine/import/written_path.h"

#include <algorithm>
#include <array>

#include "engine/core/text.h"
#include "engine/core/uri.h"
#include "engine/platform/file_system.h"
#include "engine/platform/paths.h"

namespace sinew {
namespace {

/// "/a" for "file:///a", "C:/a" for "file:///C:/a", and on Windows "//server/a" for "file://server/a".
std::string_view without_scheme(std::string_view written) {
    if (!written.starts_with("file://")) {
        return written;
    }
    const std::string_view rest = written.substr(7);
    if (kPathsHaveDrives && rest.find(':') != 1) {
        return rest.starts_with('/') ? rest.substr(rest.find(':') == 2 ? 1 : 0) : written.substr(5);
    }
    return rest;
}

WrittenPath split(std::string_view written) {
    WrittenPath path;
    if (const Path whole = path_from_text(without_scheme(written)); is_absolute_path(whole)) {
        path.absolute = whole;
    }
    while (!written.empty()) {
        const std::size_t end = std::min(written.find_first_of("/\\"), written.size());
        const Path step = path_from_text(written.substr(0, end));
        // A drive is no step: joined to a folder, it would replace that folder.
        if (end > 0 && !step.has_root_name()) {
            path.steps.push_back(step.string());
        }
        written.remove_prefix(std::min(end + 1, written.size()));
    }
    return path;
}

}  // namespace

std::vector<WrittenPath> read_written_path(std::string_view written) {
    std::vector<WrittenPath> readings = {split(written)};
    if (const std::string plain = percent_decoded(written); plain != written) {
        readings.push_back(split(plain));
    }
    std::erase_if(readings, [](const WrittenPath& path) { return path.steps.empty(); });
    return readings;
}

std::optional<Path> find_path_end(const Path& folder, std::span<const std::string> steps,
                                  FolderListings& listings) {
    for (; !steps.empty(); steps = steps.subspan(1)) {
        if (auto found = listings.descend_ignoring_case(folder, steps); found && is_file(*found)) {
            return found;
        }
    }
    return std::nullopt;
}

std::optional<Path> find_absolute(const WrittenPath& written) {
    return written.absolute && is_file(*written.absolute) ? written.absolute : std::nullopt;
}

bool is_usual_texture_folder(std::string_view name) {
    constexpr std::array<std::string_view, 6> kUsual = {"textures", "texture", "tex",
                                                        "maps",     "images",  "sourceimages"};
    return std::ranges::count(kUsual, fold_case(name)) > 0;
}

}  // namespace sinew
