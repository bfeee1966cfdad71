#include "engine/animation/graph_run.h"

#include <cmath>

namespace sinew {
namespace {

constexpr long kStepsBetweenSaves = GraphRun::kStepsPerSecond / 2;
constexpr std::size_t kSaves = 128;
constexpr double kStep = 1.0 / GraphRun::kStepsPerSecond;

bool have_one_setting(const Parameter& a, const Parameter& b) {
    return std::tie(a.name, a.value, a.min, a.max, a.smoothing, a.controls, a.held) ==
           std::tie(b.name, b.value, b.min, b.max, b.smoothing, b.controls, b.held);
}

/// Every frame asks this, and most of its time would go to calls that compare empty names.
[[gnu::flatten]] bool agree_but_for_changes(const Graph& a, const Graph& b) {
    const auto structure = [](const Graph& g) {
        return std::tie(g.root, g.nodes, g.masks, g.turn, g.rotation_blend);
    };
    return structure(a) == structure(b) && std::ranges::equal(a.parameters, b.parameters, have_one_setting);
}

bool have_one_shape(const GraphRun& a, const GraphRun& b) {
    const auto alike = [&](const GraphPlan::Branch& first, const GraphPlan::Branch& second) {
        const Node& one = a.graph().nodes[first.node];
        const Node& other = b.graph().nodes[second.node];
        return std::tie(first.end, first.sync_group, one.kind, one.clip, one.start) ==
                   std::tie(second.end, second.sync_group, other.kind, other.clip, other.start) &&
               first.routes.size() == second.routes.size();
    };
    return a.graph().parameters.size() == b.graph().parameters.size() &&
           std::ranges::equal(a.plan().branches, b.plan().branches, alike);
}

/// A parameter that is `past` before `time`, and `present` from then on.
Parameter spliced(const Parameter& past, const Parameter& present, double time) {
    Parameter both = present;
    both.value = past.value_at(0.0);
    both.changes = past.held ? std::vector<Parameter::Change>() : past.changes;
    both.set_from(time, present.value_at(time));
    std::ranges::copy_if(
        present.changes, std::back_inserter(both.changes),
        [&](const Parameter::Change& change) { return !present.held && change.time > time; });
    return both;
}

}  // namespace

GraphRun::GraphRun(Graph graph, const ClipLibrary& library, ClipOptions options, const FindClip& find_clip)
    : graph_(std::move(graph)),
      played_(graph_),
      options_(std::move(options)),
      plan_(plan_graph(graph_, library, options_, find_clip)),
      clock_(played_, plan_),
      sampler_(graph_, plan_, library.rest_pose()) {
    clock_.start(state_);
    latest_ = {0, state_};
    saved_.assign(kSaves, {-1, state_});
}

bool GraphRun::keep_up_with(const Graph& graph, const ClipOptions& options) {
    if (options != options_ || !agree_but_for_changes(graph, graph_)) {
        return false;
    }
    for (std::size_t i = 0; i < graph.parameters.size(); ++i) {
        std::vector<Parameter::Change>& own = graph_.parameters[i].changes;
        const std::vector<Parameter::Change>& wanted = graph.parameters[i].changes;
        const auto [old_one, new_one] = std::mismatch(own.begin(), own.end(), wanted.begin(), wanted.end());
        const double first_difference = std::min(old_one == own.end() ? HUGE_VAL : old_one->time,
                                                 new_one == wanted.end() ? HUGE_VAL : new_one->time);
        if (first_difference != HUGE_VAL) {
            forget_after(first_difference - kStep / 2);
            own = wanted;
            played_.parameters[i] = graph_.parameters[i];
        }
    }
    return true;
}

void GraphRun::carry_on_from(const GraphRun& earlier) {
    if (have_one_shape(*this, earlier) && earlier.latest_.step > 0) {
        saved_ = earlier.saved_;
        latest_ = earlier.latest_;
        latest_.state.is_settled = false;
        std::ranges::for_each(saved_, [](Saved& saved) { saved.state.is_settled = false; });
        const double now = (static_cast<double>(latest_.step) + 0.5) * kStep;
        forget_after(now);
        for (std::size_t i = 0; i < played_.parameters.size(); ++i) {
            played_.parameters[i] = spliced(earlier.played_.parameters[i], graph_.parameters[i], now);
        }
        saved_[latest_.step / kStepsBetweenSaves % kSaves] = latest_;
    }
}

void GraphRun::forget() {
    forget_after(-1.0);
    played_.parameters = graph_.parameters;
}

void GraphRun::forget_after(double time) {
    const auto drop_if_later = [&](Saved& saved) {
        saved.step = static_cast<double>(saved.step) * kStep > time ? -1 : saved.step;
    };
    std::ranges::for_each(saved_, drop_if_later);
    drop_if_later(latest_);
}

const GraphState& GraphRun::seek(double time) {
    time = std::clamp(time, 0.0, kLongest);
    const auto wanted = static_cast<long>(std::floor(time * kStepsPerSecond + 1e-6));
    latest_.step = latest_.step > wanted ? -1 : latest_.step;
    // Playing on needs no checkpoint, and no search for one.
    if (latest_.step < 0 || wanted - latest_.step > kStepsBetweenSaves) {
        const Saved* nearest = &latest_;
        for (const Saved& saved : saved_) {
            nearest = saved.step <= wanted && saved.step > nearest->step ? &saved : nearest;
        }
        latest_ = *nearest;
    }
    if (latest_.step < 0) {
        latest_.step = 0;
        clock_.start(latest_.state);
    }
    while (latest_.step < wanted) {
        clock_.step(latest_.state, static_cast<double>(latest_.step) * kStep, kStep);
        Saved& slot = saved_[++latest_.step / kStepsBetweenSaves % kSaves];
        if (latest_.step % kStepsBetweenSaves == 0 &&
            slot.step / kStepsBetweenSaves != latest_.step / kStepsBetweenSaves) {
            slot = latest_;
        }
    }
    state_ = latest_.state;
    if (const double rest = time - static_cast<double>(wanted) * kStep; rest > 1e-8) {
        clock_.step(state_, static_cast<double>(wanted) * kStep, rest);
    }
    return state_;
}

}  // namespace sinew
