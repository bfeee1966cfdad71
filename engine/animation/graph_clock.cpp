#include "engine/animation/graph_clock.h"

#include <cmath>

#include "engine/animation/blend_space.h"

namespace sinew {
namespace {

/// A critically damped spring, solved exactly, so the length of a step does not matter.
void follow(GraphState::Smoothed& smoothed, const Parameter& parameter, float target, float seconds) {
    const float stiffness = 4.0F / std::max(parameter.smoothing, 1e-6F);
    const float offset = smoothed.value - target;
    const float drift = (smoothed.velocity + stiffness * offset) * seconds;
    const float decay = std::exp(-stiffness * seconds);
    smoothed = {target + (offset + drift) * decay, (smoothed.velocity - stiffness * drift) * decay};
    // It must arrive, or a branch that it fades out would be sampled for ever.
    const float near = 1e-4F * std::abs(parameter.max - parameter.min);
    if (parameter.smoothing <= 0.0F ||
        (std::abs(smoothed.value - target) <= near && std::abs(smoothed.velocity) <= near * stiffness)) {
        smoothed = {target, 0.0F};
    }
}

bool holds(const GraphPlan::Test& test, float value) {
    switch (test.comparison) {
    case Comparison::Above:
        return value > test.value;
    case Comparison::Below:
        return value < test.value;
    default:
        return (value == test.value) == (test.comparison == Comparison::Equal);
    }
}

}  // namespace

void GraphClock::start(GraphState& state) {
    state_ = &state;
    state.parameters.clear();
    for (const Parameter& parameter : graph_.parameters) {
        state.parameters.push_back({parameter.value_at(0.0)});
    }
    state.branches.assign(plan_.branches.size(), {});
    state.root = {};
    state.speed = 0.0F;
    if (plan_.branches.empty()) {
        return;
    }
    restart(0);
    weigh();
    if (const int clip = leader(0, -1); clip >= 0) {
        const ClipPlayer& player = plan_.players[plan_.branches[clip].player];
        state.root = player.root().at(
            read_clock(state.branches[clip].clock, player.duration(), node_of(clip).loop).time);
    }
}

void GraphClock::step(GraphState& state, double time, double seconds) {
    state_ = &state;
    // A graph with a state machine never settles.
    for (int index = 0; !state.is_settled && index < std::ssize(plan_.branches); ++index) {
        if (node_of(index).kind == NodeKind::States && state.branches[index].activity > 0.0F) {
            take_transition(index);
            state.branches[index].faded += seconds;
        }
    }
    for (std::size_t i = 0; i < state.parameters.size(); ++i) {
        const float before = state.parameters[i].value;
        follow(state.parameters[i], graph_.parameters[i], graph_.parameters[i].value_at(time + seconds),
               static_cast<float>(seconds));
        state.is_settled = state.is_settled && state.parameters[i].value == before;
    }
    if (plan_.branches.empty()) {
        return;
    }
    if (!state.is_settled) {
        weigh();
    }
    moved_ = {};
    advance(0, seconds);
    const float turn = read(plan_.turn);
    if (!plan_.extracts_root && turn == 0.0F) {
        state.speed = 0.0F;
        return;
    }
    // Half of the steering comes before the stride and half after, which follows the arc.
    const Placement half_turn{.heading = glm::radians(turn) * seconds / 2};
    state.root = state.root * half_turn * moved_ * half_turn;
    state.speed = static_cast<float>(std::hypot(moved_.position.x, moved_.position.z) / seconds);
}

float GraphClock::read(const GraphPlan::Value& value) const {
    return value.parameter < 0 ? value.constant : state_->parameters[value.parameter].value;
}

void GraphClock::restart(int top) {
    for (int index = top; index < plan_.branches[top].end; ++index) {
        const GraphPlan::Branch& planned = plan_.branches[index];
        GraphState::Branch& branch = state_->branches[index];
        branch = {.share = branch.share,
                  .clock = node_of(index).start,
                  .state = planned.children.empty() ? -1 : planned.children.front()};
    }
}

bool GraphClock::is_ready(const GraphPlan::Route& route, int machine) const {
    const int current = state_->branches[machine].state;
    const std::optional<float> exit_time = node_of(machine).transitions[route.transition].exit_time;
    return route.to != current && (route.from < 0 || route.from == current) &&
           (!exit_time || state_->branches[current].plays >= *exit_time - 1e-9) &&
           std::ranges::all_of(route.tests, [&](const GraphPlan::Test& test) {
               return holds(test, state_->parameters[test.parameter].value);
           });
}

/// An interrupted cross-fade goes on from the blend that it had reached, and a state that is still in that
/// blend keeps its clocks. So nothing pops.
void GraphClock::take_transition(int machine) {
    const GraphPlan::Branch& planned = plan_.branches[machine];
    GraphState::Branch& branch = state_->branches[machine];
    if (branch.route >= 0) {
        const Transition& running = node_of(machine).transitions[planned.routes[branch.route].transition];
        branch.route = branch.faded >= running.fade.seconds - 1e-6 ? -1 : branch.route;
        if (branch.route >= 0 && !running.is_interruptible) {
            return;
        }
    }
    const auto route = std::ranges::find_if(
        planned.routes, [&](const GraphPlan::Route& one) { return is_ready(one, machine); });
    if (route == planned.routes.end()) {
        return;
    }
    if (state_->branches[route->to].share == 0.0F) {
        restart(route->to);
    }
    for (const int child : planned.children) {
        state_->branches[child].share_before = state_->branches[child].share;
    }
    branch.state = route->to;
    branch.route = static_cast<int>(route - planned.routes.begin());
    branch.faded = 0.0;
}

/// Sets the blend weights of a branch's children.
void GraphClock::share_out(int index) {
    const GraphPlan::Branch& planned = plan_.branches[index];
    const GraphState::Branch& branch = state_->branches[index];
    const Node& node = node_of(index);
    weights_.resize(planned.children.size());
    if (node.kind == NodeKind::Space1D || node.kind == NodeKind::Space2D) {
        weigh_blend_space(planned.places, {read(planned.x), read(planned.y)}, weights_);
    }
    const float arrived =
        branch.route < 0
            ? 1.0F
            : node.transitions[planned.routes[branch.route].transition].fade.share_after(branch.faded);
    float total = 0.0F;
    for (std::size_t i = 0; i < weights_.size(); ++i) {
        const int child = planned.children[i];
        const float asked = std::max(read(plan_.branches[child].weight), 0.0F);
        if (node.kind == NodeKind::Blend) {
            total += weights_[i] = asked;
        } else if (node.kind == NodeKind::Layers) {
            weights_[i] = plan_.branches[child].input == 0 ? 1.0F : std::min(asked, 1.0F);
        } else if (node.kind == NodeKind::States) {
            weights_[i] = (1 - arrived) * state_->branches[child].share_before +
                          (child == branch.state ? arrived : 0.0F);
        }
    }
    for (std::size_t i = 0; i < weights_.size(); ++i) {
        state_->branches[planned.children[i]].share = total > 0.0F ? weights_[i] / total : weights_[i];
    }
}

/// Divides a branch's root motion weight among its children, as their poses divide the legs.
void GraphClock::pull_out(int index) {
    const std::vector<int>& children = plan_.branches[index].children;
    const auto say_of = [&](int child) {
        return state_->branches[child].share * plan_.branches[child].root_mask;
    };
    float left = state_->branches[index].pull;
    if (node_of(index).kind == NodeKind::Layers) {
        for (auto child = children.end(); child != children.begin();) {
            --child;
            const std::size_t input = plan_.branches[*child].input;
            const bool adds = input > 0 && node_of(index).inputs[input].is_additive;
            left -= state_->branches[*child].pull = adds ? 0.0F : left * say_of(*child);
        }
        return;
    }
    float total = 0.0F;
    for (const int child : children) {
        total += say_of(child);
    }
    for (const int child : children) {
        state_->branches[child].pull = total > 0.0F ? left * say_of(child) / total : 0.0F;
    }
}

void GraphClock::weigh() {
    std::vector<GraphState::Branch>& branches = state_->branches;
    branches[0].share = branches[0].activity = branches[0].pull = 1.0F;
    for (int index = 0; index < std::ssize(branches); ++index) {
        share_out(index);
        pull_out(index);
        for (const int child : plan_.branches[index].children) {
            // A layer that is off starts from its beginning when it comes on.
            if (node_of(index).kind == NodeKind::Layers && branches[child].share == 0.0F) {
                restart(child);
            }
            branches[child].activity = branches[index].activity * branches[child].share;
        }
    }
    state_->is_settled = true;
    for (int index = 0; index < std::ssize(branches); ++index) {
        const bool needs_phase = branches[index].is_fresh && node_of(index).is_synced;
        if (needs_phase) {
            choose_first_phase(index);
        }
        state_->is_settled = state_->is_settled && !needs_phase && node_of(index).kind != NodeKind::States;
    }
}

/// The strongest clip below `top`: of one sync group, or with -1 in the root motion. Ties go by name, and not
/// by order.
int GraphClock::leader(int top, int sync_group) const {
    const auto strength = [&](int index) {
        return sync_group < 0 ? state_->branches[index].pull : state_->branches[index].activity;
    };
    int best = -1;
    for (int index = top; index < plan_.branches[top].end; ++index) {
        const bool counts = plan_.branches[index].player >= 0 && strength(index) > 0.0F &&
                            (sync_group < 0 || plan_.branches[index].sync_group == sync_group);
        if (counts &&
            (best < 0 || strength(index) > strength(best) + 1e-6F ||
             (strength(index) >= strength(best) - 1e-6F && node_of(index).clip < node_of(best).clip))) {
            best = index;
        }
    }
    return best;
}

/// The strongest clip starts where it would alone, and the others fall in with it.
void GraphClock::choose_first_phase(int group) {
    const int first = leader(group, group);
    if (first < 0) {
        return;
    }
    const double phase = plan_.players[plan_.branches[first].player].gait().phase_at(node_of(first).start);
    state_->branches[group].clock = phase;
    state_->branches[group].is_fresh = false;
    for (int index = group; index < plan_.branches[group].end; ++index) {
        if (plan_.branches[index].sync_group == group && index != first) {
            state_->branches[index].clock = plan_.players[plan_.branches[index].player].gait().time_at(phase);
        }
    }
}

/// A blended step takes the weighted mean of the times that the clips take for it.
void GraphClock::advance_phase(int group, double seconds) {
    double& phase = state_->branches[group].clock;
    while (seconds > 0.0) {
        double step_length = 0.0;
        double total = 0.0;
        for (int index = group; index < plan_.branches[group].end; ++index) {
            if (plan_.branches[index].sync_group == group) {
                const double speed = std::max(std::abs(node_of(index).speed), 1e-3F);
                step_length += state_->branches[index].activity *
                               plan_.players[plan_.branches[index].player].gait().step_length(phase) / speed;
                total += state_->branches[index].activity;
            }
        }
        if (total == 0.0) {
            return;
        }
        step_length = std::max(step_length / total, 1e-4);
        const double to_next_step = (std::floor(phase) + 1 - phase) * step_length;
        phase = to_next_step <= seconds ? std::floor(phase) + 1 : phase + seconds / step_length;
        seconds -= to_next_step;
    }
}

/// Moves a clip's clock on and gathers its root motion. Returns the share of one playing that it has made.
inline double GraphClock::advance_clip(int index, double seconds) {
    const GraphPlan::Branch& planned = plan_.branches[index];
    const Node& node = node_of(index);
    const ClipPlayer& player = plan_.players[planned.player];
    GraphState::Branch& branch = state_->branches[index];
    const bool is_synced = planned.sync_group >= 0;
    const double before = branch.clock;
    if (!is_synced) {
        branch.clock += node.speed * seconds;
    } else if (const GraphState::Branch& group = state_->branches[planned.sync_group]; !group.is_fresh) {
        branch.clock = player.gait().time_at(group.clock);
    }
    if (plan_.extracts_root && branch.pull > 0.0F) {
        const Placement own =
            player.root().between(before, branch.clock, is_synced ? LoopMode::Loop : node.loop);
        moved_ = {moved_.position + own.position * static_cast<double>(branch.pull),
                  moved_.heading + own.heading * branch.pull};
    }
    const double played = player.duration() > 0.0 ? std::abs(branch.clock - before) / player.duration() : 1.0;
    branch.plays += played;
    return played;
}

inline double GraphClock::advance(int index, double seconds) {
    return plan_.branches[index].player >= 0 ? advance_clip(index, seconds)
                                             : advance_children(index, seconds);
}

/// As `advance_clip`, for all the clips below a branch.
double GraphClock::advance_children(int index, double seconds) {
    const GraphPlan::Branch& planned = plan_.branches[index];
    const Node& node = node_of(index);
    GraphState::Branch& branch = state_->branches[index];
    if (node.is_synced && !branch.is_fresh) {
        advance_phase(index, seconds);
    }
    double played = 0.0;
    for (const int child : planned.children) {
        const float share = state_->branches[child].share;
        if (share > 0.0F || node.mixes()) {
            const double own = advance(child, seconds);
            played += node.kind == NodeKind::Layers && child != planned.children.front() ? 0.0 : share * own;
        }
    }
    branch.plays += played;
    return played;
}

}  // namespace sinew
