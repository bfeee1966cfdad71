#pragma once

#include "app/commands/flags.h"

// The files that a scene is made from. They are watched, and never written over.
namespace sinew {

/// Appends those that the scene itself knows: companions, textures, sounds, the environment and attachments.
/// Some paths may be empty.
void add_files_of(const Scene& scene, std::vector<Path>& files);

/// Those, the files of `opened`, and the ones that the flags name.
std::vector<Path> inputs_of(const Opened& opened, const SceneFlags& flags);

/// Throws `Failure` if `output` is one of `inputs` under any name, or cannot be replaced.
void require_output(const Path& output, std::span<const Path> inputs);

}  // namespace sinew
