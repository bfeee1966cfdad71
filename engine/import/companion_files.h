#pragma once

#include <optional>

#include "engine/platform/files.h"

namespace sinew {

/// Finds the texture or buffer that `model` means by `written`, which may be a path of another machine in any
/// letter case. Ever shorter ends of it are tried beside the model, then in its `.fbm` and texture folders.
std::optional<Path> find_companion(const Path& model, std::string_view written);

}  // namespace sinew
