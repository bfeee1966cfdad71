#pragma once

#include "engine/animation/graph_clock.h"

namespace sinew {

/// Turns a graph's state into a pose. It allocates only when it is made.
class GraphSampler {
public:
    /// The graph, the plan and the rest pose must outlive the sampler.
    GraphSampler(const Graph& graph, const GraphPlan& plan, const Pose& rest);

    /// The pose lasts until the next call. It is relative to `state.root` if the plan extracts the root.
    const Pose& sample(const GraphState& state, RotationBlend method);
    /// The same, into the caller's pose.
    void sample(const GraphState& state, RotationBlend method, Pose& pose);

    /// How many clips the last call sampled.
    [[nodiscard]] int clips_sampled() const { return clips_sampled_; }

private:
    /// With `at_first_frame` every clip is at its first frame: the reference of an additive layer.
    void sample_branch(int index, bool at_first_frame, Pose& pose);
    void sample_mix(int index, bool at_first_frame, Pose& pose);
    void sample_layers(int index, bool at_first_frame, Pose& pose);

    const Graph& graph_;
    const GraphPlan& plan_;
    const Pose& rest_;
    const GraphState* state_ = nullptr;
    RotationBlend method_ = RotationBlend::Nlerp;
    int clips_sampled_ = 0;
    std::vector<Pose> poses_;       ///< One for each branch, for when its parent's is in use.
    std::vector<Pose> references_;  ///< The additive reference pose of each branch that has layers.
    std::vector<std::vector<WeightedPose>> mixed_;
};

/// Where in its clip a branch that plays one is, in seconds.
double clip_time_of(const Graph& graph, const GraphPlan& plan, const GraphState& state, int branch);

}  // namespace sinew
