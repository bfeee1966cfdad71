#pragma once

#include "engine/animation/graph_plan.h"

namespace sinew {

/// The runtime state of a playing graph. It holds no poses, so a step is very cheap.
struct GraphState {
    struct Smoothed {
        float value = 0.0F;
        float velocity = 0.0F;
    };

    struct Branch {
        float share = 0.0F;     ///< Its weight in its parent.
        float activity = 0.0F;  ///< The product of the weights from the root down. At zero it is not sampled.
        float pull = 0.0F;      ///< Its weight in the root motion.
        double clock = 0.0;     ///< A clip's seconds, or a synced node's phase. It runs on through the loops.
        bool is_fresh = true;   ///< A synced node that has yet to choose its first phase.
        double plays = 0.0;     ///< How many times through it has played.

        float share_before = 0.0F;  ///< A state's weight when the last transition began.
        int state = -1;             ///< A machine's current state, as a branch.
        int route = -1;             ///< The transition that it is cross-fading along, if any.
        double faded = 0.0;         ///< The seconds since that cross-fade began.
    };

    std::vector<Smoothed> parameters;
    std::vector<Branch> branches;
    Placement root;
    float speed = 0.0F;       ///< The root's ground speed, in metres a second.
    bool is_settled = false;  ///< The cached weights are valid until a parameter changes.
};

/// Runs a graph's parameters, transitions, weights, clocks and root motion, and samples nothing.
class GraphClock {
public:
    /// The graph and the plan must outlive the clock.
    GraphClock(const Graph& graph, const GraphPlan& plan) : graph_(graph), plan_(plan) {}

    void start(GraphState& state);
    /// Advances `state` from `time` by `seconds`. Transitions begin only at the start of a step.
    void step(GraphState& state, double time, double seconds);

private:
    [[nodiscard]] const Node& node_of(int branch) const { return graph_.nodes[plan_.branches[branch].node]; }
    [[nodiscard]] float read(const GraphPlan::Value& value) const;
    [[nodiscard]] bool is_ready(const GraphPlan::Route& route, int machine) const;
    void restart(int top);
    void take_transition(int machine);
    void share_out(int index);
    void pull_out(int index);
    void weigh();
    [[nodiscard]] int leader(int top, int sync_group) const;
    void choose_first_phase(int group);
    void advance_phase(int group, double seconds);
    double advance(int index, double seconds);
    double advance_clip(int index, double seconds);
    double advance_children(int index, double seconds);

    const Graph& graph_;
    const GraphPlan& plan_;
    GraphState* state_ = nullptr;
    Placement moved_;
    std::vector<float> weights_;
};

}  // namespace sinew
