#include "engine/animation/graph.h"

namespace sinew {

float Parameter::value_at(double time) const {
    const auto next = std::ranges::upper_bound(changes, time, {}, &Change::time);
    return next == changes.begin() ? value : std::prev(next)->value;
}

void Parameter::set_from(double time, float new_value) {
    changes.erase(std::ranges::lower_bound(changes, time, {}, &Change::time), changes.end());
    if (time <= 0.0) {
        value = new_value;
    } else if (value_at(time) != new_value) {
        changes.push_back({time, new_value});
    }
}

}  // namespace sinew
