#pragma once

#include <functional>

#include "engine/platform/files.h"

// The tasks by which packaging/web/convert.js makes the site's demo. They throw `Failure`.
namespace sinew {

using WritePiece = std::function<void(std::string_view)>;

/// Writes the bytes of each of the file's images.
void list_images(const Path& path, const WritePiece& write);

/// Writes the file as a `.sinew` file. A file "N.webp" beside it takes the place of its image of that number.
void convert_file(const Path& path, const WritePiece& write);

}  // namespace sinew
