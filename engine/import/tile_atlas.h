#pragma once

#include <map>

#include "engine/asset/character.h"

namespace sinew {

/// Lays images side by side in a new one, which it adds to the character, and gives `map` that image and the
/// transform to it. `tiles` has the image for each column and row of UV space; those between get the map's
/// own. An atlas beyond the size limit is scaled down, with a warning. Throws `Failure` if an image does not
/// decode.
void make_tile_atlas(const std::map<std::pair<int, int>, std::int32_t>& tiles, bool holds_color,
                     TextureMap& map, Character& character);

}  // namespace sinew
