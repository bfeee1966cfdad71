#pragma once

#include <cstdint>
#include <filesystem>
#include <string>
#include <string_view>

#include "engine/core/error.h"

namespace sinew {

using Path = std::filesystem::path;

/// The bytes of a regular file. A larger one than `max_bytes` is refused unread.
Result<std::string> read_file(const Path& path, std::uint64_t max_bytes);

/// Replaces the file whole or leaves it as it was. See `DraftFile`.
Status write_file_atomically(const Path& path, std::string_view bytes);

/// ".fbx" for "Hero.FBX".
std::string lower_extension(const Path& path);

}  // namespace sinew
