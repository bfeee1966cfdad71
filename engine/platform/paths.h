#pragma once

#include <string>
#include <string_view>

#include "engine/platform/files.h"

// Paths as text. MinGW's std::filesystem takes "\\server\share" for a folder of the current drive, so these
// stand in for its `absolute`, `lexically_normal` and the like.
namespace sinew {

/// Whether paths have drive letters and network shares.
inline constexpr bool kPathsHaveDrives = Path::preferred_separator == '\\';

/// A path from bytes that may not be UTF-8, such as a name in an old file. Where paths are Unicode, those are
/// read as Windows-1252; `Path`'s own constructor would throw.
Path path_from_text(std::string_view text);

/// With forward slashes, as a file for any system holds it.
std::string portable_text(const Path& path);

bool is_absolute_path(const Path& path);

/// Without "." and "..". It does not look at the disk.
Path normal_path(const Path& path);

/// `folder / path`, or `path` alone if it is absolute.
Path joined_path(const Path& folder, const Path& path);

/// The way from `folder` to `path`, or `path` itself if they are on different drives or shares.
Path relative_path(const Path& path, const Path& folder);

}  // namespace sinew
