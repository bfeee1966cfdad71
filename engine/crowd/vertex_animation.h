#pragma once

#include <glm/ext/vector_uint4_sized.hpp>

#include "engine/crowd/troupe.h"

namespace sinew {

/// A vertex animation texture (VAT): a crowd's clips as skinned vertices, frame by frame. Playing it costs
/// the CPU nothing, but it cannot blend or use foot IK, and its size grows with frames times vertices.
struct VertexAnimation {
    struct Run {
        std::uint32_t first_frame = 0;
        std::uint32_t spans = 1;  ///< One less than its frames.
    };

    std::vector<Run> runs;  ///< For each role.
    Bounds bounds;
    /// For each frame and vertex: its position quantized within `bounds`, and its octahedral normal in two
    /// bytes.
    std::vector<glm::u16vec4> texels;
};

/// Bakes at 30 frames a second, or at as many as fit into `most_texels`.
VertexAnimation bake_vertices(const Troupe& troupe, const Mesh& mesh, const SkinningOptions& options,
                              std::size_t most_texels);

}  // namespace sinew
