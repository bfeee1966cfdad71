#pragma once

#include <set>

#include "app/cli/command_line.h"
#include "app/shell/panels/action_widgets.h"
#include "app/shell/system/window.h"
#include "engine/animation/graph_edit.h"
#include "engine/scene/scene.h"

namespace sinew {

/// The flags that build a graph, set its parameters, and choose root motion and guides.
void add_blend_flags(CommandLine& line);

/// Turns held keys into a graph's parameters.
struct Steering {
    bool is_on = false;
    std::set<Control> held;  ///< `Sprint` counts only together with `Forward`.

    [[nodiscard]] bool steers(const Scene& scene) const;
    /// Returns whether the key steers, and so is no shortcut.
    bool use_key(const Scene& scene, const KeyChange& event);
    /// Sets, from `time` on, the parameters whose keys have gone down or up since the last call. Returns
    /// whether any had.
    bool apply(Graph& graph, double time);

private:
    std::set<Control> applied_;
};

bool can_be_steered(const Graph& graph);

/// In the order of `Control`.
inline constexpr std::array<std::string_view, 6> kControlKeys = {"W", "Shift+W", "S", "A", "D", "E"};

// The parts of the Blend panel, a file each.

/// What the panel has open.
struct GraphSelection {
    std::string node;
    std::string mask;  ///< The outliner edits it, and the mesh shows it.
    std::string parameter;
    int transition = -1;
};

/// The graph's parameters, tree and nodes, masks, root motion, loops and guides.
void draw_blend_panel(Workspace& workspace, GraphSelection& selection);
/// On top of the outliner's last row, at its right: the joint's weight in the mask, to drag.
void draw_mask_bar(Mask& mask, const Skeleton& skeleton, std::uint32_t joint, float weight);

/// What the parts work on. They edit `graph` at once, unless that would move what they are drawing: then
/// they leave the edit in `later`.
struct GraphEditor {
    Workspace& workspace;
    Document& document;
    Graph& graph;
    GraphRun& run;  ///< The graph as it was when the panel began, at the playhead.
    GraphSelection& selection;
    std::function<void()> later;

    /// Returns `to` if the renaming went through. Otherwise it tells the user why, and returns `from`.
    std::string renamed(bool is_done, const std::string& from, const std::string& to);
    /// The branch in which a node plays most; -1 if it does not play.
    [[nodiscard]] int branch_of(std::string_view node) const;
    /// The live weight of one of a node's inputs in it.
    [[nodiscard]] float share_of(const Node& node, std::size_t input) const;
    /// Returns the value as the graph reads it now, after smoothing.
    [[nodiscard]] float live_value(const Number& number) const;
};

inline constexpr std::array<std::string_view, 7> kKindNames = {
    "Clip", "Blend", "Blend space 1D", "Blend space 2D", "Layers", "State machine", "Unknown"};

void draw_parameters(GraphEditor& editor);
void draw_tree(GraphEditor& editor);
void draw_node_editor(GraphEditor& editor, Node& node);
void draw_space_pad(GraphEditor& editor, Node& node);
void draw_state_diagram(GraphEditor& editor, Node& node);
void draw_transitions(GraphEditor& editor, Node& node);
void draw_masks(GraphEditor& editor);
void draw_motion_sections(GraphEditor& editor);

/// A constant's slider, or the parameter that stands for it, with a button to choose between them.
void number_or_parameter_row(GraphEditor& editor, Field field, Number& number, float least, float most);
void fade_rows(Fade& fade);

/// Adds a node that plays this clip, and returns its name.
std::string add_clip_node(Scene& scene, std::size_t clip);

}  // namespace sinew
