#include "engine/import/written_path.h"

#include <algorithm>
#include <array>
#include <charconv>

#include "engine/core/text.h"

namespace sinew {
namespace {

WrittenPath split(std::string_view written) {
    WrittenPath path;
    if (const Path whole = written.starts_with("file://") ? written.substr(7) : written;
        whole.is_absolute()) {
        path.absolute = whole;
    }
    while (!written.empty()) {
        const std::size_t end = std::min(written.find_first_of("/\\"), written.size());
        if (end > 0) {
            path.steps.emplace_back(written.substr(0, end));
        }
        written.remove_prefix(std::min(end + 1, written.size()));
    }
    return path;
}

bool is_file(const Path& path) {
    std::error_code ignored;
    return is_regular_file(path, ignored);
}

std::optional<Path> descend_ignoring_case(Path at, std::span<const std::string> steps,
                                          FolderListings& listings) {
    for (const std::string& step : steps) {
        if (std::error_code ignored; exists(at / step, ignored)) {
            at /= step;
            continue;
        }
        const auto [first, end] = listings.of(at).equal_range(fold_case(step));
        if (first == end) {
            return std::nullopt;
        }
        at /= first->second.name;
    }
    return at;
}

}  // namespace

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

std::vector<WrittenPath> read_written_path(std::string_view written) {
    std::vector<WrittenPath> readings = {split(written)};
    if (const std::string plain = without_escapes(written); plain != written) {
        readings.push_back(split(plain));
    }
    std::erase_if(readings, [](const WrittenPath& path) { return path.steps.empty(); });
    return readings;
}

std::optional<Path> find_path_end(const Path& folder, std::span<const std::string> steps,
                                  FolderListings& listings) {
    for (; !steps.empty(); steps = steps.subspan(1)) {
        if (auto found = descend_ignoring_case(folder, steps, listings); found && is_file(*found)) {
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
