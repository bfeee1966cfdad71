#pragma once

#include "app/viewer/workspace.h"

// Environments and folders of textures, as the window takes them.
namespace sinew {

/// Takes the HDR images out of dropped files, and returns the last of them. Empty if there is none.
Path take_environment(std::vector<Path>& paths);

/// Has it read in the background, for the open scene.
void request_environment(Workspace& workspace, const Path& file);
void adopt_environment(Workspace& workspace, const Loaded& loaded);

/// Whether it is named as a texture of a format that Sinew reads.
bool is_image_file(const Path& path);

/// False if there are none.
bool are_folders(const std::vector<Path>& paths);

/// Reads the open files again, and looks for their textures in these folders too.
void add_texture_folders(Workspace& workspace, const std::vector<Path>& folders);

}  // namespace sinew
