#pragma once

#include "app/viewer/workspace.h"
#include "engine/asset/packed/packed_clip.h"

namespace sinew {

/// The error at each frame, under the bound. A click goes to the worst frame, and a drag scrubs.
void draw_error_plot(Workspace& workspace, const CompressedClip& clip, float bound_mm);

/// One track of a joint, raw and decoded, as it is plotted. Across is a share of the clip.
struct TrackPlot {
    std::string title;
    std::string detail;
    int components = 0;          ///< None for a track that stands still.
    std::vector<glm::vec4> raw;  ///< Evenly spaced, and from 0 to 1 upward.
    std::vector<glm::vec4> decoded;
    std::vector<std::pair<float, glm::vec4>> keys;  ///< For waves, the ends of the blocks.
};

std::vector<TrackPlot> plot_joint(const CompressedActor& compressed, std::size_t clip,
                                  const PackedClip& packed, std::uint32_t joint);

/// `playhead` is a share of the clip.
void draw_track_plot(const TrackPlot& plot, float playhead);

}  // namespace sinew
