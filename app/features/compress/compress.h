#pragma once

#include "app/cli/command_line.h"
#include "app/document/document.h"
#include "app/shell/workspace/workspace.h"
#include "engine/asset/packed/packed_clip.h"

namespace sinew {

constexpr std::string_view kCompressTab = "compress";

/// The command `compress`, and the flags that switch compression on for it and for the others.
void add_compress_command(CommandLine& line);

/// Keeps a scene's compressed clips up to date with its options: first those that it shows, and then the
/// rest. Meanwhile the scene plays what there was before.
class BackgroundCompression {
public:
    /// Call it in every frame.
    void update(Workspace& workspace);

    /// From 0 to 1, while it is at work.
    [[nodiscard]] std::optional<float> progress() const {
        return job_ ? std::optional(job_->progress().fraction) : std::nullopt;
    }

private:
    void start(Workspace& workspace, const std::vector<std::size_t>& clips);

    JobHandle job_;
    // What the job is working on.
    std::weak_ptr<const Actor> actor_;
    CompressionOptions options_;
    bool is_for_shown_clips_ = false;
    std::weak_ptr<const CompressedActor> complete_;  ///< It lacks no clip.
};

/// The error at each frame, under the bound. A click goes to the worst frame, and a drag scrubs.
void draw_error_plot(Document& document, const CompressedClip& clip, float bound_mm);

/// One track of a joint, raw and decoded, as it is plotted. The X axis is a fraction of the clip.
struct TrackPlot {
    std::string title;
    std::string detail;
    int components = 0;          ///< It is 0 for a constant track.
    std::vector<glm::vec4> raw;  ///< Evenly spaced, and from 0 to 1 upward.
    std::vector<glm::vec4> decoded;
    std::vector<std::pair<float, glm::vec4>> keys;  ///< A DST track has its blocks' ends here.
};

std::vector<TrackPlot> plot_joint(const CompressedActor& compressed, std::size_t clip,
                                  const PackedClip& packed, std::uint32_t joint);

/// `playhead` is a fraction of the clip.
void draw_track_plot(const TrackPlot& plot, float playhead);

/// The bound and the stages, what the clips then cost, and where they differ.
class CompressPanel {
public:
    /// `progress` is that of the compression in the background.
    void draw(Workspace& workspace, std::optional<float> progress);

private:
    /// Keeps the cached figures and plots in step with the clip that plays.
    void update_cache(const Document& document);
    void draw_clip_figures(Document& document) const;
    void draw_totals(Workspace& workspace, std::optional<float> progress);
    void draw_stages(Stages& stages) const;
    void draw_curves(const Document& document) const;

    std::shared_ptr<const CompressedClip> clip_;
    std::optional<PackedClip> packed_;
    std::optional<std::uint32_t> joint_;
    std::vector<TrackPlot> plots_;
    std::size_t bytes_before_ = 0;  ///< It is the clip's size before the options last changed.
    std::weak_ptr<const CompressedActor> totals_are_of_;
    std::optional<CompressionTotals> totals_;  ///< Unset while it lacks a clip.
};

}  // namespace sinew
