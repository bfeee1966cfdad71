#pragma once

#include "app/panels/compress/plots.h"

namespace sinew {

/// The bound and the stages, what the clips then cost, and where they differ.
class CompressPanel {
public:
    void draw(Workspace& workspace);

private:
    /// Keeps what is below in step with the clip that plays.
    void study(const Workspace& workspace);
    void draw_clip_figures(Workspace& workspace) const;
    void draw_stages(Stages& stages) const;
    void draw_curves(const Workspace& workspace) const;

    std::shared_ptr<const CompressedClip> clip_;
    std::optional<PackedClip> packed_;
    std::optional<std::uint32_t> joint_;
    std::vector<TrackPlot> plots_;
    std::size_t bytes_before_ = 0;  ///< Of the same clip, before the last change of options.
};

}  // namespace sinew
