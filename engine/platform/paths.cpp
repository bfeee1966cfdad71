#include "engine/platform/paths.h"

#include <algorithm>

#include "engine/core/encoding.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

/// A path cut after its "\\server\share", which is empty for most.
struct SharedPath {
    std::string share;
    Path rest;
};

SharedPath cut_after_share(const Path& path) {
    if constexpr (kPathsHaveDrives) {
        std::string text = path.string();
        std::ranges::replace(text, '/', '\\');
        if (text.size() > 2 && text.starts_with(R"(\\)") && text[2] != '\\') {
            const std::size_t server_end = std::min(text.find('\\', 2), text.size() - 1);
            const std::size_t end = std::min(text.find('\\', server_end + 1), text.size());
            return {text.substr(0, end), end < text.size() ? text.substr(end) : "\\"};
        }
    }
    return {{}, path};
}

}  // namespace

Path path_from_text(std::string_view text) {
    return kPathsHaveDrives ? Path(to_utf8(text)) : Path(text);
}

std::string portable_text(const Path& path) {
    SharedPath parts = cut_after_share(path);
    std::ranges::replace(parts.share, '\\', '/');
    return parts.share + parts.rest.generic_string();
}

bool is_absolute_path(const Path& path) {
    return path.is_absolute() || !cut_after_share(path).share.empty();
}

Path normal_path(const Path& path) {
    const SharedPath parts = cut_after_share(path);
    return Path(parts.share) += parts.rest.lexically_normal();
}

Path joined_path(const Path& folder, const Path& path) {
    return is_absolute_path(path) ? path : folder / path;
}

Path relative_path(const Path& path, const Path& folder) {
    const SharedPath to = cut_after_share(path);
    const SharedPath from = cut_after_share(folder);
    if (fold_case(to.share) != fold_case(from.share)) {
        return path;
    }
    const Path way = to.rest.lexically_relative(from.rest);
    return way.empty() ? path : way;
}

}  // namespace sinew
