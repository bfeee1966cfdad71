#pragma once

#include "engine/asset/character.h"
#include "engine/platform/files.h"

namespace sinew {

/// The files in a folder at any depth, sorted. Hidden ones are left out, and links to folders are not
/// followed. A folder that cannot be read is added to `warnings`.
std::vector<Path> files_below(const Path& folder, std::vector<Warning>& warnings);

/// Whether it is named as a character or a clip. Of an MD3 player only the legs count, which bring the rest.
bool stands_for_character(const Path& file);

}  // namespace sinew
