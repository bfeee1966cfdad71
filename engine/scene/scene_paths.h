#pragma once

#include <vector>

#include "engine/asset/character.h"
#include "engine/platform/files.h"

// How a scene file names other files, so that it opens on any system.
namespace sinew {

/// Relative to the scene and with forward slashes, or absolute if it is on another drive or share. Throws
/// `Failure` for a name that is not Unicode.
std::string name_in_scene(const Path& scene, const Path& file);

/// The file or folder that a scene means. Either slash and any letter case will do. An absolute path of
/// another system is looked for below the scene, by its longest end, and a warning then says what was taken.
Path path_from_scene(const Path& scene, std::string name, std::vector<Warning>& warnings);

}  // namespace sinew
