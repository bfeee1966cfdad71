#include "engine/animation/graph_edit.h"

#include <array>
#include <set>

namespace sinew {
namespace {

void redirect(Graph& graph, const std::string& from, const std::string& to) {
    const auto change = [&](std::string& name) { name = name == from ? to : name; };
    change(graph.root);
    for (Node& node : graph.nodes) {
        std::ranges::for_each(node.inputs, change, &Input::node);
        std::ranges::for_each(node.transitions, change, &Transition::from);
        std::ranges::for_each(node.transitions, change, &Transition::to);
    }
}

template <class Visit>
void for_each_number(Graph& graph, const Visit& visit) {
    visit(graph.turn);
    for (Node& node : graph.nodes) {
        visit(node.x);
        visit(node.y);
        std::ranges::for_each(node.inputs, visit, &Input::weight);
    }
}

void redirect_mask(Graph& graph, const std::string& from, const std::string& to) {
    for (Node& node : graph.nodes) {
        for (Input& input : node.inputs) {
            input.mask = input.mask == from ? to : input.mask;
        }
    }
}

std::set<std::string> reachable(const Graph& graph) {
    std::set<std::string> names;
    for (std::vector<std::string> pending = {graph.root}; !pending.empty();) {
        const Node* node = find_named(graph.nodes, pending.back());
        pending.pop_back();
        if (node != nullptr && names.insert(node->name).second) {
            std::ranges::transform(node->inputs, std::back_inserter(pending), &Input::node);
        }
    }
    return names;
}

/// Nodes that were loose already are the user's own, and stay.
void drop_what_came_loose(Graph& graph, const std::set<std::string>& before) {
    const std::set<std::string> now = reachable(graph);
    std::erase_if(graph.nodes,
                  [&](const Node& node) { return before.contains(node.name) && !now.contains(node.name); });
}

/// Returns the old name, or nothing if the new one is refused.
template <class List>
std::optional<std::string> rename_in(List& list, std::string_view from, const std::string& to) {
    auto* item = find_named(list, from);
    if (item == nullptr || to.empty() || find_named(list, to) != nullptr) {
        return std::nullopt;
    }
    return std::exchange(item->name, to);
}

glm::vec2 free_place(const Node& node) {
    const auto count = static_cast<int>(node.inputs.size());
    if (node.kind == NodeKind::States) {
        return {count % 2, std::fmod(0.4F + 0.6F * std::floor(static_cast<float>(count) / 2), 1.01F)};
    }
    if (node.kind == NodeKind::Space2D && count > 0) {
        constexpr std::array<std::array<float, 2>, 8> kAround = {
            {{0, 1}, {1, 0}, {-1, 0}, {0, -1}, {1, 1}, {-1, 1}, {1, -1}, {-1, -1}}};
        const int ring = 1 + (count - 1) / 8;
        return glm::vec2(kAround[(count - 1) % 8][0], kAround[(count - 1) % 8][1]) * static_cast<float>(ring);
    }
    const bool goes_on = node.kind == NodeKind::Space1D && count > 0;
    return {
        goes_on
            ? std::ranges::max(node.inputs, {}, [](const Input& input) { return input.place.x; }).place.x + 1
            : 0.0F,
        0.0F};
}

}  // namespace

std::string add_node(Graph& graph, Node node) {
    node.name = free_name(graph.nodes, node.name.empty() ? "Node" : node.name);
    return graph.nodes.emplace_back(std::move(node)).name;
}

std::string add_parameter(Graph& graph, Parameter parameter) {
    parameter.name = free_name(graph.parameters, parameter.name);
    return graph.parameters.emplace_back(std::move(parameter)).name;
}

std::string add_group(Graph& graph, NodeKind kind) {
    constexpr std::array kNames = {"Clip", "Blend", "Line", "Plane", "Layers", "States", "Node"};
    Node node{.name = kNames[static_cast<std::size_t>(kind)], .kind = kind};
    if (kind == NodeKind::Space1D || kind == NodeKind::Space2D) {
        node.is_synced = true;
        node.x.parameter = add_parameter(
            graph, {.name = "x", .min = kind == NodeKind::Space2D ? -1.0F : 0.0F, .smoothing = 0.15F});
    }
    if (kind == NodeKind::Space2D) {
        node.y.parameter = add_parameter(graph, {.name = "y", .min = -1.0F, .smoothing = 0.15F});
    }
    return add_node(graph, std::move(node));
}

std::string wrap_node(Graph& graph, const std::string& child, NodeKind kind) {
    // NOLINTNEXTLINE(performance-unnecessary-copy-initialization): it may be one of the names that change.
    const std::string inner = child;
    std::string wrapper = add_group(graph, kind);
    redirect(graph, inner, wrapper);
    add_input(graph, wrapper, inner);
    return wrapper;
}

void add_input(Graph& graph, const std::string& parent, const std::string& child) {
    Node& node = *find_named(graph.nodes, parent);
    const glm::vec2 place = free_place(node);
    node.inputs.push_back({.node = child, .place = place});
    // The parameters of a space must be able to reach its examples.
    for (const auto& [number, value] : {std::pair(&node.x, place.x), {&node.y, place.y}}) {
        if (Parameter* parameter = find_named(graph.parameters, number->parameter)) {
            parameter->min = std::min(parameter->min, value);
            parameter->max = std::max(parameter->max, value);
        }
    }
}

void remove_input(Graph& graph, const std::string& parent, std::size_t input) {
    const std::set<std::string> before = reachable(graph);
    Node& node = *find_named(graph.nodes, parent);
    const std::string child = node.inputs[input].node;
    node.inputs.erase(node.inputs.begin() + static_cast<std::ptrdiff_t>(input));
    std::erase_if(node.transitions,
                  [&](const Transition& one) { return one.from == child || one.to == child; });
    drop_what_came_loose(graph, before);
}

void unwrap_node(Graph& graph, const std::string& name) {
    const std::set<std::string> before = reachable(graph);
    const Node removed = *find_named(graph.nodes, name);
    if (removed.inputs.empty()) {
        for (Node& node : graph.nodes) {
            std::erase_if(node.inputs, [&](const Input& input) { return input.node == removed.name; });
            std::erase_if(node.transitions, [&](const Transition& one) {
                return one.from == removed.name || one.to == removed.name;
            });
        }
    }
    redirect(graph, removed.name, removed.inputs.empty() ? "" : removed.inputs.front().node);
    drop_what_came_loose(graph, before);
}

bool rename_node(Graph& graph, const std::string& from, const std::string& to) {
    const std::optional<std::string> old = rename_in(graph.nodes, from, to);
    if (old) {
        redirect(graph, *old, to);
    }
    return old.has_value();
}

bool rename_parameter(Graph& graph, const std::string& from, const std::string& to) {
    const std::optional<std::string> old = rename_in(graph.parameters, from, to);
    const auto change = [&](std::string& name) { name = name == old ? to : name; };
    for_each_number(graph, [&](Number& number) { change(number.parameter); });
    for (Node& node : graph.nodes) {
        for (Transition& transition : node.transitions) {
            std::ranges::for_each(transition.conditions, change, &Condition::parameter);
        }
    }
    return old.has_value();
}

bool rename_mask(Graph& graph, const std::string& from, const std::string& to) {
    const std::optional<std::string> old = rename_in(graph.masks, from, to);
    if (old) {
        redirect_mask(graph, *old, to);
    }
    return old.has_value();
}

void remove_parameter(Graph& graph, const std::string& name) {
    const Parameter removed = *find_named(graph.parameters, name);
    for_each_number(graph, [&](Number& number) {
        number = number.parameter == removed.name ? Number{removed.value} : number;
    });
    for (Node& node : graph.nodes) {
        for (Transition& transition : node.transitions) {
            std::erase_if(transition.conditions,
                          [&](const Condition& one) { return one.parameter == removed.name; });
        }
    }
    std::erase(graph.parameters, removed);
}

void remove_mask(Graph& graph, const std::string& name) {
    const Mask removed = *find_named(graph.masks, name);
    redirect_mask(graph, removed.name, "");
    std::erase(graph.masks, removed);
}

}  // namespace sinew
