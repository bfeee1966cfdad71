#pragma once

#include "engine/animation/graph.h"

// Edits that keep a graph's names in agreement.
namespace sinew {

/// Returns `wanted`, or if that is taken "wanted 2" and so on.
template <class List>
std::string free_name(const List& list, const std::string& wanted) {
    std::string name = wanted;
    for (int number = 2; find_named(list, name) != nullptr; ++number) {
        name = wanted + ' ' + std::to_string(number);
    }
    return name;
}

// Each of these returns the name that the new thing got.

std::string add_node(Graph& graph, Node node);
std::string add_parameter(Graph& graph, Parameter parameter);
/// Adds a node of this kind with no inputs. A blend space gets its parameters.
std::string add_group(Graph& graph, NodeKind kind);
/// Puts a new node of this kind in the place of `child`, which becomes its first input.
std::string wrap_node(Graph& graph, const std::string& child, NodeKind kind);

/// Adds an input in a free place.
void add_input(Graph& graph, const std::string& parent, const std::string& child);

/// Removes the input with its transitions, and the nodes that only it used.
void remove_input(Graph& graph, const std::string& parent, std::size_t input);
/// Puts the node's first input in its place; with none, it removes the node.
void unwrap_node(Graph& graph, const std::string& name);

// A name that is empty or taken is refused, and false is returned.

bool rename_node(Graph& graph, const std::string& from, const std::string& to);
bool rename_parameter(Graph& graph, const std::string& from, const std::string& to);
bool rename_mask(Graph& graph, const std::string& from, const std::string& to);

/// Whatever the parameter drove keeps its value as a constant, and conditions on it are removed.
void remove_parameter(Graph& graph, const std::string& name);
void remove_mask(Graph& graph, const std::string& name);

}  // namespace sinew
