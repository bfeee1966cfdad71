#pragma once

#include <array>
#include <set>

#include "engine/animation/graph.h"

namespace sinew {

/// Turns held keys into a graph's parameters.
struct Steering {
    bool is_on = false;
    std::set<Control> held;  ///< `Sprint` counts only together with `Forward`.

    /// Sets, from `time` on, the parameters whose keys have gone down or up since the last call. Returns
    /// whether any had.
    bool apply(Graph& graph, double time);

private:
    std::set<Control> applied_;
};

bool can_be_steered(const Graph& graph);

/// In the order of `Control`.
inline constexpr std::array<std::string_view, 6> kControlKeys = {"W", "Shift+W", "S", "A", "D", "E"};

}  // namespace sinew
