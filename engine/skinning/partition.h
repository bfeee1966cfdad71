#pragma once

#include "engine/skinning/palette.h"

namespace sinew {

constexpr std::uint32_t kShaderInfluences = 4;

/// As many entries as fit into the 16 KB uniform block that OpenGL guarantees.
constexpr std::size_t kPaletteSize = 16384 / sizeof(DualEntry);

/// A piece of a mesh that one palette can skin.
struct MeshPart {
    std::vector<std::uint32_t> bindings;  ///< The skin's binding in each slot of the palette.
    std::vector<std::uint32_t> vertices;  ///< The mesh's number for each of the part's vertices.
    std::vector<std::uint32_t> indices;   ///< Into `vertices`.
    std::vector<MeshSection> sections;
};

/// Splits a mesh into parts whose vertices use at most `palette_size` bindings, which must be 12 or more, for
/// their four largest weights. Each triangle is in one part, and each vertex in one at least.
std::vector<MeshPart> partition_mesh(const Mesh& mesh, std::size_t palette_size = kPaletteSize);

}  // namespace sinew
