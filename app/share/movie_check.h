#pragma once

#include "engine/platform/files.h"

// ffmpeg exits with success when the disk is full, so what it wrote is walked from end to end.
namespace sinew {

/// Whether it has this many pictures, and then its trailer.
bool is_whole_gif(const Path& path, std::size_t frames);

/// Whether its boxes fill it exactly, with the index before the pictures: ffmpeg's last step puts it there.
bool is_whole_mp4(const Path& path);

}  // namespace sinew
