#pragma once

#include "app/cli/command_line.h"
#include "app/document/job_result.h"
#include "app/shell/panels/action_widgets.h"
#include "app/shell/panels/time_plot.h"
#include "engine/curves/pops.h"

namespace sinew {

constexpr std::string_view kCurvesPage = "curves";

void add_curves_command(CommandLine& line);

/// The joint without its namespace, or the shape.
std::string_view subject_name(const Character& character, const CurveId& id);
/// Such as "Rotation X".
std::string channel_name(const CurveId& id);
/// Such as "12.3°" or "4.10 cm".
std::string size_text(const Pop& pop, const Character& character);

/// The curves of what is selected, as they were last sampled, and how the user looks at them.
class CurveSet {
public:
    struct Key {
        PlayedMotion motion;
        CurveRequest request;
        std::optional<std::size_t> source_clip;

        bool operator==(const Key&) const = default;
    };
    struct Sampled {
        SampleGrid grid;
        std::vector<MotionCurve> played;
        std::vector<MotionCurve> source;
        std::map<std::uint32_t, std::vector<float>> shape_keys;
    };

    CurveRequest request;  ///< Its joints and shapes follow the selection.
    bool shows_source = false;
    std::optional<std::size_t> graph_source;  ///< Which of a graph's clips is its source.
    std::vector<std::string> picked_shapes;
    std::vector<CurveId> isolated;
    JobResult<Key, Sampled> sampled;

    /// Samples again if anything has changed. There must be a timeline.
    void update(Workspace& workspace);
    [[nodiscard]] bool has_subjects() const { return !request.joints.empty() || !request.shapes.empty(); }
    /// The clip whose own curves can be laid under the scene's.
    [[nodiscard]] std::optional<std::size_t> source_clip(const Scene& scene) const;

    /// The isolated ones; or else those that move; or else all.
    [[nodiscard]] std::vector<const MotionCurve*> shown() const;
    [[nodiscard]] bool is_isolated(const CurveId& id) const;
    [[nodiscard]] ImU32 color_of(const CurveId& id) const;
    /// Its subject and its channel.
    [[nodiscard]] std::string name_of(const CurveId& id) const;
};

/// The left of the page: the channels, or the joints whose motion is the least smooth.
class CurveList {
public:
    void draw(Workspace& workspace, CurveSet& curves);

    JobResult<PlayedMotion, std::vector<Pop>> pops;

private:
    void draw_pops(Workspace& workspace, CurveSet& curves);

    bool lists_pops_ = false;
};

/// The choices, and a plot for each unit.
class CurvePlots {
public:
    void draw(Workspace& workspace, CurveSet& curves);
    /// Shows all of the time and of the values.
    void frame(Document& document);

    std::map<std::string, TimePlot, std::less<>> plots;  ///< By unit.
    bool is_hovered = false;
};

}  // namespace sinew
