#pragma once

#include <optional>
#include <vector>

#include "engine/platform/files.h"

namespace sinew {

/// Finds the texture or buffer that `model` means by `written`, which may be a path of another machine in any
/// letter case. Ever shorter ends of it are tried beside the model, then in its `.fbm` and texture folders.
std::optional<Path> find_companion(const Path& model, std::string_view written);

/// Where `find_companion` looks: the model's own folder first.
std::vector<Path> companion_folders(const Path& model);

/// The first file beside `model` whose name has this start and this extension, in any letter case.
std::optional<Path> find_beside(const Path& model, std::string_view start, std::string_view extension);

}  // namespace sinew
