#pragma once

#include "app/panels/blend/blend_panel.h"
#include "app/ui/form.h"
#include "engine/animation/graph_edit.h"

// The parts of the Blend panel, a file each.
namespace sinew {

/// What the parts work on. They edit `graph` at once, unless that would move what they are drawing: then
/// `later`.
struct Editor {
    Workspace& workspace;
    Graph& graph;
    GraphRun& run;  ///< The graph as it was when the panel began, at the playhead.
    BlendPanel::Selection& selection;
    std::function<void()> later;

    /// `to` if the renaming went through. Otherwise `from`, and the user is told why.
    std::string renamed(bool is_done, const std::string& from, const std::string& to);
    /// The branch in which a node plays most; -1 if it does not play.
    [[nodiscard]] int branch_of(std::string_view node) const;
    /// The live weight of one of a node's inputs in it.
    [[nodiscard]] float share_of(const Node& node, std::size_t input) const;
    /// As the graph reads it now, after smoothing.
    [[nodiscard]] float live_value(const Number& number) const;
};

inline constexpr std::array<std::string_view, 7> kKindNames = {
    "Clip", "Blend", "Blend space 1D", "Blend space 2D", "Layers", "State machine", "Unknown"};

void draw_parameters(Editor& editor);
void draw_tree(Editor& editor);
void draw_node_editor(Editor& editor, Node& node);
void draw_space_pad(Editor& editor, Node& node);
void draw_state_diagram(Editor& editor, Node& node);
void draw_transitions(Editor& editor, Node& node);
void draw_masks(Editor& editor);
void draw_motion_sections(Editor& editor);

/// A constant's slider, or the parameter that stands for it, with a button to choose between them.
void number_or_parameter_row(Editor& editor, Field field, Number& number, float least, float most);
void fade_rows(Fade& fade);

/// Adds a node that plays this clip, and returns its name.
std::string add_clip_node(Scene& scene, std::size_t clip);

}  // namespace sinew
