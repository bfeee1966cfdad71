#include "engine/import/companion_files.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <span>
#include <vector>

#include "engine/core/text.h"

namespace sinew {
namespace {

namespace fs = std::filesystem;

/// Collada and glTF write paths as URIs.
std::string without_escapes(std::string_view uri) {
    std::string plain;
    for (std::size_t i = 0; i < uri.size(); ++i) {
        unsigned char byte = 0;
        const bool is_escape = uri[i] == '%' && i + 2 < uri.size() &&
                               std::from_chars(&uri[i + 1], &uri[i + 2] + 1, byte, 16).ptr == &uri[i + 2] + 1;
        plain.push_back(is_escape ? static_cast<char>(byte) : uri[i]);
        i += is_escape ? 2 : 0;
    }
    return plain;
}

std::vector<std::string> split_path(std::string_view written) {
    std::vector<std::string> steps;
    while (!written.empty()) {
        const std::size_t end = std::min(written.find_first_of("/\\"), written.size());
        if (end > 0) {
            steps.emplace_back(written.substr(0, end));
        }
        written.remove_prefix(std::min(end + 1, written.size()));
    }
    return steps;
}

std::vector<Path> entries_of(const Path& folder) {
    std::vector<Path> entries;
    std::error_code problem;
    for (fs::directory_iterator entry(folder, problem); !problem && entry != fs::directory_iterator();
         entry.increment(problem)) {
        entries.push_back(entry->path());
    }
    std::ranges::sort(entries);
    return entries;
}

std::optional<Path> descend_ignoring_case(Path at, std::span<const std::string> steps) {
    for (const std::string& step : steps) {
        std::error_code ignored;
        if (fs::exists(at / step, ignored)) {
            at /= step;
            continue;
        }
        const std::vector<Path> entries = entries_of(at);
        const auto found = std::ranges::find(
            entries, fold_case(step), [](const Path& entry) { return fold_case(entry.filename().string()); });
        if (found == entries.end()) {
            return std::nullopt;
        }
        at = *found;
    }
    return at;
}

bool is_file(const std::optional<Path>& path) {
    std::error_code ignored;
    return path && fs::is_regular_file(*path, ignored);
}

}  // namespace

std::vector<Path> companion_folders(const Path& model) {
    const Path home = model.has_parent_path() ? model.parent_path() : ".";
    std::vector<Path> folders = {home};
    if (const auto own = descend_ignoring_case(home, std::array{model.stem().string() + ".fbm"})) {
        folders.push_back(*own);
    }
    constexpr std::array<std::string_view, 6> kUsual = {"textures", "texture", "tex",
                                                        "maps",     "images",  "sourceimages"};
    for (const Path& parent : {home, home / ".."}) {
        for (const Path& entry : entries_of(parent)) {
            const std::string name = fold_case(entry.filename().string());
            if (std::ranges::count(kUsual, name) > 0 || (parent == home && name.ends_with(".fbm"))) {
                folders.push_back(entry);
            }
        }
    }
    return folders;
}

std::optional<Path> find_beside(const Path& model, std::string_view start, std::string_view extension) {
    for (const Path& entry : entries_of(model.has_parent_path() ? model.parent_path() : ".")) {
        if (lower_extension(entry) == extension &&
            fold_case(entry.filename().string()).starts_with(fold_case(start))) {
            return entry;
        }
    }
    return std::nullopt;
}

std::optional<Path> find_companion(const Path& model, std::string_view written) {
    const std::vector<Path> folders = companion_folders(model);
    for (const std::string& spelling : {std::string(written), without_escapes(written)}) {
        const std::vector<std::string> steps = split_path(spelling);
        for (const Path& folder : folders) {
            for (std::size_t skipped = 0; skipped < steps.size(); ++skipped) {
                if (auto found = descend_ignoring_case(folder, std::span(steps).subspan(skipped));
                    is_file(found)) {
                    return found;
                }
            }
        }
        if (const Path absolute = spelling.starts_with("file://") ? spelling.substr(7) : spelling;
            absolute.is_absolute() && is_file(absolute)) {
            return absolute;
        }
    }
    return std::nullopt;
}

}  // namespace sinew
