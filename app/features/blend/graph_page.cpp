#include <fmt/core.h>

#include "app/features/blend/blend.h"

namespace sinew {
namespace {

/// The tree, and each state machine.
void draw_view_buttons(GraphEditor& editor, Canvas& canvas) {
    constexpr std::size_t kMostButtons = 3;
    GraphSelection& selection = editor.selection;
    if (button({"tree", "Tree", "The whole blend tree"}, selection.machine.empty())) {
        selection.machine.clear();
    }
    std::vector<std::string_view> machines;
    for (const Node& node : editor.graph.nodes) {
        if (node.kind == NodeKind::States) {
            machines.push_back(node.name);
        }
    }
    if (machines.size() > kMostButtons) {
        join_next();
        const int picked = menu_button("machines", selection.machine.empty() ? "States" : selection.machine,
                                       machines, "A state machine's states and transitions");
        if (picked >= 0) {
            editor.show_machine(std::string(machines[picked]));
        }
        machines.clear();
    }
    for (const std::string_view name : machines) {
        join_next();
        if (button({fmt::format("machine/{}", name), fmt::format("{} {}", icon::kGraph, name),
                    "Its states and transitions"},
                   selection.machine == name)) {
            editor.show_machine(std::string(name));
        }
    }
    divider();
    if (button({"fit", icon::kFit, "Fit it all in. Drag to pan, and use the wheel to zoom"})) {
        canvas.fit();
    }
    if (!editor.document.scene.plays_graph) {
        divider();
        action_button(editor.workspace, "graph", fmt::format("{} Play the graph", icon::kPlay), true);
    }
}

/// With a machine on the canvas and none of its states selected, that is its transitions.
void draw_selected(GraphEditor& editor, Node* machine) {
    Node* node = find_named(editor.graph.nodes, editor.selection.node);
    node = node != nullptr
               ? node
               : (machine != nullptr ? machine : find_named(editor.graph.nodes, editor.graph.root));
    if (node == nullptr) {
        return;
    }
    if (node == machine) {
        heading("Transitions", "the first that is ready is taken");
        draw_transitions(editor, *machine);
        return;
    }
    heading(node->name, kKindNames[static_cast<int>(node->kind)]);
    draw_node_editor(editor, *node);
}

void draw_canvas_and_selected(GraphEditor& editor, Canvas& canvas) {
    const float room = ImGui::GetContentRegionAvail().x;
    const float width = std::max(room - std::min(points(320), 0.45F * room), 1.0F);
    ImGui::BeginGroup();
    draw_view_buttons(editor, canvas);
    Node* machine = find_named(editor.graph.nodes, editor.selection.machine);
    if (machine == nullptr || machine->kind != NodeKind::States) {
        machine = nullptr;
        editor.selection.machine.clear();
    }
    // Another view starts from its whole.
    const auto view = static_cast<int>(ImHashStr(editor.selection.machine.c_str()));
    if (std::exchange(*ImGui::GetStateStorage()->GetIntRef(ImGui::GetID("view")), view) != view) {
        canvas.fit();
    }
    machine != nullptr ? draw_state_canvas(editor, *machine, canvas, width)
                       : draw_tree_canvas(editor, canvas, width);
    ImGui::EndGroup();
    ImGui::SameLine(ImGui::GetCursorStartPos().x + width + points(10));
    ImGui::BeginChild("selected");
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {points(6), points(4)});
    draw_selected(editor, machine);
    ImGui::PopStyleVar();
    ImGui::EndChild();
}

}  // namespace

void draw_graph_parameters(Workspace& workspace, GraphSelection& selection) {
    if (workspace.document.scene.graph.root.empty()) {
        heading("Parameters");
        hint("A graph's parameters are listed here.");
        return;
    }
    GraphEditor::edit(workspace, selection, [](GraphEditor& editor) {
        draw_record_buttons(editor);
        ImGui::BeginChild("parameters");
        ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {points(6), points(4)});
        draw_parameters(editor);
        ImGui::PopStyleVar();
        ImGui::EndChild();
    });
}

void draw_graph_page(Workspace& workspace, GraphSelection& selection, Canvas& canvas) {
    const Scene& scene = workspace.document.scene;
    if (scene.character().clips.empty() && scene.graph.root.empty()) {
        hint("A graph needs clips. Drop a file with animation on the window.");
        return;
    }
    GraphEditor::edit(workspace, selection, [&](GraphEditor& editor) {
        if (!editor.graph.root.empty()) {
            draw_canvas_and_selected(editor, canvas);
            return;
        }
        ImGui::BeginChild("new", {std::min(points(620), ImGui::GetContentRegionAvail().x), 0.0F});
        offer_a_graph(editor);
        ImGui::EndChild();
    });
}

}  // namespace sinew
