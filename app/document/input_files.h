#pragma once

#include "engine/platform/files.h"
#include "engine/scene/scene.h"

// The files that a scene is made from. They are watched, and never written over.
namespace sinew {

/// Appends its companions and textures.
void add_files_of(const Character& character, std::vector<Path>& files);
/// Appends those that the scene itself knows: companions, textures, sounds, the environment, attachments and
/// peers. Some paths may be empty.
void add_files_of(const Scene& scene, std::vector<Path>& files);

inline constexpr auto kImageExtensions = std::to_array<std::string_view>(
    {".png", ".jpg", ".jpeg", ".tga", ".bmp", ".psd", ".gif", ".webp", ".tif", ".tiff", ".dds", ".exr"});

/// Whether it is named as a texture of a format that Sinew reads.
bool is_image_file(const Path& path);

/// Returns a text such as "Hero.fbx" or "3 files".
std::string name_or_count(std::span<const Path> files);

/// Throws `Failure` if `output` is one of `inputs` under any name, or cannot be replaced.
void require_output(const Path& output, std::span<const Path> inputs);
/// The same, for a caller that shows the error itself.
Status check_output(const Path& output, std::span<const Path> inputs);

}  // namespace sinew
