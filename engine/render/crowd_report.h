#pragma once

#include "engine/crowd/member_poser.h"

namespace sinew {

/// What the last frame of a crowd cost.
struct CrowdReport {
    std::size_t members = 0;
    std::size_t posed = 0;
    std::array<std::size_t, 5> drawn_by_level{};
    std::size_t triangles = 0;
    StageSeconds seconds{};
    std::size_t memory_bytes = 0;  ///< The size of the palettes, or of the baked vertices.
    std::size_t uploaded_bytes = 0;
    bool is_baked = false;
};

/// What the vertex shader takes for one vertex, in nanoseconds.
struct ShaderCosts {
    double linear = 0.0;
    double dual = 0.0;
};

}  // namespace sinew
