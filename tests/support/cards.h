#pragma once

#include <string>

#include "engine/asset/character.h"

// Small things to look at, for the tests of materials and light.
namespace sinew::test {

using Rgba = std::array<std::uint8_t, 4>;
constexpr Rgba kRed = {255, 0, 0, 255};
constexpr Rgba kGreen = {0, 255, 0, 255};
constexpr Rgba kBlue = {0, 0, 255, 255};

/// A PNG of these texels, in rows of `width` from the top; with no width, in one row.
std::string png_of(const std::vector<Rgba>& texels, int width = 0);

/// A DDS file of 3 by 2 pixels, which is less than a block.
std::string sample_dds(std::string_view four_cc, const std::string& data);

/// Adds a rigid square from (-1, -1) to (1, 1) at this Z, which faces +Z and has UVs from 0 to 1.
Mesh& add_card(Character& character, Material material, float z = 0.0F);

/// A sphere of radius 1 about the origin, of `steps` by `steps` quads.
Character make_sphere(Material material, std::uint32_t steps = 48);

/// The same square as glTF, with accessors 0 to 3 for its positions, normals, UVs and six indices, and 4 for
/// four RGB colours. Its one image is red and blue. The arguments are JSON: its material, further members of
/// the document with a comma after each, and the members of its primitive.
std::string card_gltf(std::string_view material, std::string_view members = {},
                      std::string_view primitive = {});

/// The messages of all its warnings, a line each.
std::string warnings_of(const Character& character);

}  // namespace sinew::test
