#include "engine/animation/graph.h"

namespace sinew {

float Parameter::value_at(double time) const {
    const auto next = std::ranges::upper_bound(changes, time, {}, &Change::time);
    return held.value_or(next == changes.begin() ? value : std::prev(next)->value);
}

void Parameter::set_from(double time, float new_value) {
    held.reset();
    changes.erase(std::ranges::lower_bound(changes, time, {}, &Change::time), changes.end());
    if (time <= 0.0) {
        value = new_value;
    } else if (value_at(time) != new_value) {
        changes.push_back({time, new_value});
    }
}

void Parameter::hold(float new_value) {
    if (changes.empty()) {
        value = new_value;
        held.reset();
    } else {
        held = new_value;
    }
}

double Graph::last_change() const {
    double last = 0.0;
    for (const Parameter& parameter : parameters) {
        last = std::max(last, parameter.changes.empty() ? 0.0 : parameter.changes.back().time);
    }
    return last;
}

}  // namespace sinew
