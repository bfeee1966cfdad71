#pragma once

#include "engine/import/formats.h"

// A UDIM texture is one image for each unit square of UV space, numbered 1001 + u + 10 v in its name.
namespace sinew {

constexpr int kFirstUdimTile = 1001;
constexpr int kLastUdimTile = 1200;

/// Whether the name has `<UDIM>` in the place of a number.
bool has_udim_token(std::string_view name);

/// The path with this number for its token, or for the tile's number that it has.
std::string with_udim_tile(std::string path, int tile);

/// Gives the triangles of each tile a section and a copy of their material, with that tile's images. Engines
/// take it that way, and no texel is lost. Only where triangles cross the tiles' borders are those joined in
/// an atlas.
void split_udim_tiles(const SourceFile& file, Character& character);

}  // namespace sinew
