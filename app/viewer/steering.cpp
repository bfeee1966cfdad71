#include "app/viewer/steering.h"

namespace sinew {
namespace {

float value_with(const Parameter& parameter, const std::set<Control>& held) {
    float value = parameter.value;
    for (const auto& [control, held_value] : parameter.controls) {
        value = held.contains(control) && (control != Control::Sprint || held.contains(Control::Forward))
                    ? held_value
                    : value;
    }
    return value;
}

}  // namespace

bool Steering::apply(Graph& graph, double time) {
    bool has_changed = false;
    for (Parameter& parameter : graph.parameters) {
        if (value_with(parameter, held) != value_with(parameter, applied_)) {
            // At time 0 it would become the value that the parameter returns to.
            parameter.set_from(std::max(time, 1e-3), value_with(parameter, held));
            has_changed = true;
        }
    }
    applied_ = held;
    return has_changed;
}

bool can_be_steered(const Graph& graph) {
    return std::ranges::any_of(graph.parameters,
                               [](const Parameter& parameter) { return !parameter.controls.empty(); });
}

}  // namespace sinew
