#pragma once

#include <optional>

#include "engine/import/gltf/json.h"

namespace sinew::gltf {

/// JSON knows no integers, so an index may be written as 48.0 or 4.8e1, which tinygltf takes as left out. If
/// `root`, the JSON of the file `bytes`, has such numbers, this makes integers of them, and returns the file
/// with those.
std::optional<std::string> rewrite_whole_numbers(std::string_view bytes, Json& root);

}  // namespace sinew::gltf
