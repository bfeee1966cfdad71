#pragma once

#include <span>

#include "engine/asset/character.h"

namespace sinew {

struct RawWeight {
    std::uint32_t point = 0;
    Influence influence;
};

/// A skin as files store it: weights in any order, on points that several vertices may share.
struct RawSkin {
    SkinBinding holder;  ///< The mesh's own node, which moves the vertices that have no weights.
    std::size_t point_count = 0;
    std::vector<SkinBinding> bindings;
    std::vector<RawWeight> weights;
};

/// Sorts and normalizes the weights into `mesh.skin`, and keeps all of them. Bindings that move nothing are
/// dropped. Each repair adds a warning to the character. Without any binding the mesh is rigid.
void build_skin(const RawSkin& raw, std::span<const std::uint32_t> point_of_vertex, Mesh& mesh,
                Character& character);

}  // namespace sinew
