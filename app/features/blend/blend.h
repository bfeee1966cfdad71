#pragma once

#include <set>

#include "app/cli/command_line.h"
#include "app/shell/panels/action_widgets.h"
#include "app/shell/system/window.h"
#include "app/ui/canvas.h"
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
    /// Sets the parameters whose keys have gone down or up since the last call: while recording from the
    /// playhead on, and otherwise for as long as the keys are down. Returns whether any had.
    bool apply(Document& document);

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
    std::string machine;  ///< The state machine that the canvas shows. Empty is the tree.
    int transition = -1;  ///< Of that machine.
};

/// The graph's parameters, tree and nodes, masks, root motion, loops and guides.
void draw_blend_panel(Workspace& workspace, GraphSelection& selection);
/// The Graph page of the bottom area: the parameters, and the canvas with what is selected on it.
void draw_graph_parameters(Workspace& workspace, GraphSelection& selection);
void draw_graph_page(Workspace& workspace, GraphSelection& selection, Canvas& canvas);
constexpr std::string_view kGraphPage = "graph";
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

    /// Calls `draw` with an editor of the scene's graph, and then makes the edit that it has left for later.
    static void edit(Workspace& workspace, GraphSelection& selection,
                     const std::function<void(GraphEditor&)>& draw);
    /// Opens the Graph page on this state machine.
    void show_machine(const std::string& name);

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

inline constexpr std::array kKindIcons = {icon::kClip,   icon::kBlend, icon::kLine,   icon::kPlane,
                                          icon::kLayers, icon::kGraph, icon::kWarning};

/// One use of a node in the graph's tree.
struct TreeEntry {
    std::string name;
    const Node* node = nullptr;    ///< Null if there is none of that name, or it would be its own input.
    const Input* input = nullptr;  ///< How its parent takes it. Null for the root.
    int parent = -1;
    int depth = 0;
    std::optional<float> weight;  ///< Its live share of the whole pose, unless it cannot play.

    [[nodiscard]] const char* icon() const {
        return node != nullptr ? kKindIcons[static_cast<int>(node->kind)] : icon::kWarning;
    }
};

/// Depth first. It follows the graph and not the plan, so that what cannot play can still be found and
/// mended.
std::vector<TreeEntry> list_tree(const GraphEditor& editor);

/// The buttons that start a graph, where there is none.
void offer_a_graph(GraphEditor& editor);
/// Record, and with a recording the button that clears it.
void draw_record_buttons(GraphEditor& editor);
void draw_parameters(GraphEditor& editor);
void draw_tree(GraphEditor& editor);
/// These two take `width` of the panel.
void draw_tree_canvas(GraphEditor& editor, Canvas& canvas, float width);
void draw_state_canvas(GraphEditor& editor, Node& node, Canvas& canvas, float width);
/// A node or a state on a canvas, filled as far as its weight goes.
void draw_graph_box(const Canvas& canvas, const ImRect& box, const char* glyph, std::string_view name,
                    std::optional<float> weight, ImU32 outline);
/// The size of that box.
ImVec2 graph_box_size(std::string_view name);
void draw_node_editor(GraphEditor& editor, Node& node);
void draw_space_pad(GraphEditor& editor, Node& node);
void draw_transitions(GraphEditor& editor, Node& node);
void draw_masks(GraphEditor& editor);
void draw_motion_sections(GraphEditor& editor);

/// A constant's slider, or the parameter that stands for it, with a button to choose between them.
void number_or_parameter_row(GraphEditor& editor, Field field, Number& number, float least, float most);
void fade_rows(Fade& fade);

/// Adds a node that plays this clip, and returns its name.
std::string add_clip_node(Scene& scene, std::size_t clip);

}  // namespace sinew
