#pragma once

#include <optional>

#include "engine/asset/character.h"

// From the names that users type to indices. An unknown name is a usage error that offers the nearest names.
namespace sinew {

/// Finds a clip by its name, its take's name in the file, its file's stem, or its index.
Result<std::size_t> look_up_clip(const Character& character, std::string_view name);

/// What `look_up_clip` finds this clip by: its name, or its index where another clip has that name too.
std::string clip_reference(const Character& character, std::size_t clip);

/// Finds a joint by its name, with or without its namespace.
Result<std::uint32_t> look_up_joint(const Character& character, std::string_view name);

/// The properties of every shape with this name. Maya's prefix, as in "blendShape1.smile", may be left out,
/// and a shape of a known set may go by the set's name for it, such as "jawOpen".
Result<std::vector<std::uint32_t>> look_up_morph(const Character& character, std::string_view name);

/// The first clip from index `first` on that animates anything, or else the one at `first`, if there is one.
std::optional<std::size_t> default_clip(const Character& character, std::size_t first = 0);

}  // namespace sinew
