#pragma once

#include <memory>

#include "engine/animation/graph_sampler.h"

namespace sinew {

/// A graph as a function of time. It always runs from time 0 with a fixed time step, so the result depends
/// neither on the frame rate nor on earlier calls. Cached checkpoints make seeking quick.
class GraphRun {
public:
    static constexpr int kStepsPerSecond = 120;
    static constexpr double kLongest = 3600.0;  ///< Seconds. After that it holds.

    /// The library must outlive it.
    GraphRun(Graph graph, const ClipLibrary& library, ClipOptions options, const FindClip& find_clip);
    GraphRun(const GraphRun&) = delete;
    GraphRun& operator=(const GraphRun&) = delete;

    /// Takes over the graph's recorded parameters, if nothing else differs. Returns whether that is so.
    bool keep_up_with(const Graph& graph, const ClipOptions& options);

    /// Goes on from where `earlier` was last asked, as a game would after a live tweak, if the trees have one
    /// shape. Until `forget`, the past keeps the parameters that it had, so the results differ from those of
    /// a fresh run.
    void carry_on_from(const GraphRun& earlier);
    void forget();

    const GraphState& seek(double time);

    [[nodiscard]] const Graph& graph() const { return graph_; }
    [[nodiscard]] const GraphPlan& plan() const { return plan_; }
    /// The state as of the last `seek`.
    [[nodiscard]] const GraphState& state() const { return state_; }
    GraphSampler& sampler() { return sampler_; }

private:
    struct Saved {
        long step = -1;
        GraphState state;
    };

    void forget_after(double time);

    Graph graph_;
    Graph played_;  ///< The graph, with the values that its parameters had before a live tweak as changes.
    ClipOptions options_;
    GraphPlan plan_;
    GraphClock clock_;
    GraphSampler sampler_;
    /// A ring buffer of checkpoints, one for each half second of the last minute.
    std::vector<Saved> saved_;
    Saved latest_;  ///< The checkpoint at the step before the last time that was asked for.
    GraphState state_;
};

}  // namespace sinew
