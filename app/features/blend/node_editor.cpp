#include <fmt/core.h>

#include "app/features/blend/blend.h"
#include "engine/core/text.h"
#include "engine/scene/lookup.h"

namespace sinew {
namespace {

const std::span<const std::string_view> kGroupKinds = std::span(kKindNames).subspan(1, 5);

void draw_clip_rows(GraphEditor& editor, Node& node) {
    constexpr std::array<std::string_view, 3> kModes = {"Once, then hold", "Loop", "Ping-pong"};
    name_choice_row({"clip", "Clip", "The clip that it plays", 0.0F, Search::Always}, node.clip,
                    !look_up_clip(editor.document.scene.character(), node.clip),
                    [&] { return offered_clip_names(editor.workspace); });
    number_row({"start", "Start at", "The clip's time when this node starts"}, node.start, 0.0F, 1e6F,
               "%.2f s");
    number_row({"rate", "Speed", "Below 0 it plays backward, unless it is kept in step"}, node.speed, -100.0F,
               100.0F, "%.2f ×");
    choice_row({"loop", "At the end", "A clip that is kept in step always loops"}, node.loop, kModes);
    if (const int branch = editor.branch_of(node.name);
        branch >= 0 && editor.run.plan().branches[branch].player >= 0) {
        const ClipPlayer& player = editor.run.plan().players[editor.run.plan().branches[branch].player];
        const double time = clip_time_of(editor.run.graph(), editor.run.plan(), editor.run.state(), branch);
        figure_row("Now at", fmt::format("{:.2f} of {:.2f} s", time, player.duration()));
    }
}

void draw_mask_row(GraphEditor& editor, Input& input) {
    name_choice_row({"mask", "Mask", "The part of the body that it moves", kEndButton}, input.mask,
                    names_of(editor.graph.masks), "Whole body");
    if (end_button(
            "edit_mask", icon::kEdit,
            input.mask.empty() ? "Make a mask for it in the outliner" : "Edit the mask in the outliner",
            !input.mask.empty() && editor.selection.mask == input.mask)) {
        if (find_named(editor.graph.masks, input.mask) == nullptr) {
            input.mask = free_name(editor.graph.masks, "Mask");
            editor.graph.masks.push_back({input.mask});
        }
        editor.selection.mask = editor.selection.mask == input.mask ? "" : input.mask;
    }
}

void draw_input_heading(GraphEditor& editor, Node& node, std::size_t index) {
    const bool is_ordered = index > 0 && (node.kind == NodeKind::Layers || node.kind == NodeKind::States);
    const char* role =
        index > 0 || node.mixes() ? "" : (node.kind == NodeKind::Layers ? "  (base)" : "  (first)");
    const float width = begin_row({"", "", "", is_ordered ? 2 * kEndButton : kEndButton});
    const std::string title =
        fmt::format("{}{}   {:.0f} %", node.inputs[index].node, role, 100 * editor.share_of(node, index));
    if (button({"select", title, "Edit this input's own node"}, false, width)) {
        editor.selection.node = node.inputs[index].node;
    }
    if (is_ordered && end_button("earlier", icon::kUp, "Move it one place earlier")) {
        editor.later = [&node, index] { std::swap(node.inputs[index], node.inputs[index - 1]); };
    }
    if (end_button("remove", icon::kClose, "Remove this input")) {
        editor.later = [&editor, name = node.name, index] { remove_input(editor.graph, name, index); };
    }
}

void draw_input(GraphEditor& editor, Node& node, std::size_t index) {
    const Scope scope(fmt::format("input/{}", index));
    Input& input = node.inputs[index];
    draw_input_heading(editor, node, index);
    ImGui::Indent(points(10));
    if (node.kind == NodeKind::Blend || (node.kind == NodeKind::Layers && index > 0)) {
        number_or_parameter_row(editor, {"weight", "Weight", "How much of it is taken"}, input.weight, 0.0F,
                                1.0F);
        draw_mask_row(editor, input);
    }
    if (node.kind == NodeKind::Layers && index > 0) {
        check_row({"additive", "Additive", "Add how it differs from its first frame, rather than override"},
                  input.is_additive);
    }
    if (node.kind == NodeKind::Space1D || node.kind == NodeKind::Space2D) {
        number_row({"x", "At X", "Where it has all the weight"}, input.place.x, -1e6F, 1e6F, "%.2f");
    }
    if (node.kind == NodeKind::Space2D) {
        number_row({"y", "At Y", "Where it has all the weight"}, input.place.y, -1e6F, 1e6F, "%.2f");
    }
    ImGui::Unindent(points(10));
}

void draw_add_buttons(GraphEditor& editor, const Node& node) {
    Scene& scene = editor.document.scene;
    const float half = shared_width(2);
    if (const auto clip = clip_menu_button(editor.workspace, "add_clip", "Add a clip",
                                           "Add an input that plays a clip", half)) {
        editor.later = [&scene, parent = node.name, clip] {
            add_input(scene.graph, parent, add_clip_node(scene, *clip));
        };
    }
    join_next();
    if (const int kind = menu_button("add_node", "Add a node", kGroupKinds,
                                     "Add an input that has inputs of its own", half);
        kind >= 0) {
        editor.later = [&editor, parent = node.name, kind] {
            editor.selection.node = add_group(editor.graph, static_cast<NodeKind>(kind + 1));
            add_input(editor.graph, parent, editor.selection.node);
        };
    }
}

void draw_group_rows(GraphEditor& editor, Node& node) {
    draw_add_buttons(editor, node);
    if (node.kind == NodeKind::Space1D || node.kind == NodeKind::Space2D) {
        draw_space_pad(editor, node);
        number_or_parameter_row(editor, {"x", "X", "What moves along the space"}, node.x, -1.0F, 1.0F);
    }
    if (node.kind == NodeKind::Space2D) {
        number_or_parameter_row(editor, {"y", "Y", "What moves up the space"}, node.y, -1.0F, 1.0F);
    }
    if (node.kind == NodeKind::States &&
        button({"show_states",
                fmt::format("{} States and {}", icon::kGraph, counted(node.transitions.size(), "transition")),
                "Show them on the canvas"},
               false, ImGui::GetContentRegionAvail().x)) {
        editor.show_machine(node.name);
    }
    if (node.mixes()) {
        check_row({"sync", "Keep in step", "Play the clips by phase, with their footfalls together"},
                  node.is_synced);
    }
    for (std::size_t index = 0; index < node.inputs.size(); ++index) {
        draw_input(editor, node, index);
    }
}

}  // namespace

void draw_node_editor(GraphEditor& editor, Node& node) {
    const Scope scope("editor");
    std::string& selected = editor.selection.node = node.name;
    if (node.kind == NodeKind::Clip) {
        draw_clip_rows(editor, node);
    } else if (node.kind != NodeKind::Unknown) {
        draw_group_rows(editor, node);
    }
    ImGui::Separator();
    if (const auto name = text_row({"name", "Name", "What the tree and the scene file call it"}, node.name)) {
        editor.later = [&editor, &selected, old = node.name, name] {
            selected = editor.renamed(rename_node(editor.graph, old, *name), old, *name);
        };
    }
    const int kind = menu_button("wrap", "Put it inside", kGroupKinds,
                                 "Put a new node in its place, with this one as its first input",
                                 begin_row({"", " ", "", kEndButton}));
    if (kind >= 0) {
        editor.later = [&editor, &selected, name = node.name, kind] {
            selected = wrap_node(editor.graph, name, static_cast<NodeKind>(kind + 1));
        };
    }
    if (end_button("delete", icon::kDelete,
                   node.inputs.empty() ? "Delete this node"
                                       : "Delete this node, and keep its first input in its place")) {
        editor.later = [&editor, name = node.name] { unwrap_node(editor.graph, name); };
    }
}

}  // namespace sinew
