#include <fmt/core.h>

#include "app/features/blend/blend.h"
#include "engine/scene/lookup.h"

namespace sinew {
namespace {

void draw_switches(GraphEditor& editor) {
    Workspace& workspace = editor.workspace;
    action_button(workspace, "graph", fmt::format("{} Play", icon::kGraph));
    join_next();
    action_button(workspace, "steer", fmt::format("{} Steer", icon::kSteer));
    join_next();
    draw_record_buttons(editor);
    for (const std::string& problem : editor.run.plan().problems) {
        warning_text(problem);
    }
}

void draw_rotation_blend(GraphEditor& editor) {
    constexpr std::array<std::string_view, 3> kNames = {"Nlerp", "Slerp", "Log-quaternion"};
    if (!section("section.rotations", "Rotation blending", false,
                 kNames[static_cast<int>(editor.graph.rotation_blend)])) {
        return;
    }
    choice_row(
        {"rotation_blend", "Method", "How rotations are mixed. Engines use nlerp, which is the cheapest"},
        editor.graph.rotation_blend, kNames);
    const Skeleton& skeleton = editor.document.scene.character().skeleton;
    small_hint("The largest difference in this frame from:");
    for (std::size_t method = 0; method < kNames.size(); ++method) {
        if (const auto other = static_cast<RotationBlend>(method);
            other != editor.run.graph().rotation_blend) {
            const BlendDifference apart = compare_rotation_blends(skeleton, editor.run, other);
            figure_row(kNames[method], fmt::format("{:.2f}°  {:.2f} mm", apart.degrees, apart.millimetres));
            tooltip("Furthest apart at " + skeleton.names[apart.joint]);
        }
    }
}

void draw_graph(GraphEditor& editor) {
    draw_switches(editor);
    if (section("section.parameters", "Parameters", true)) {
        draw_parameters(editor);
    }
    draw_tree(editor);
    Node* node = find_named(editor.graph.nodes, editor.selection.node);
    node = node != nullptr ? node : find_named(editor.graph.nodes, editor.graph.root);
    if (node != nullptr &&
        section("section.node", node->name, true, kKindNames[static_cast<int>(node->kind)])) {
        draw_node_editor(editor, *node);
    }
    draw_masks(editor);
    draw_rotation_blend(editor);
}

}  // namespace

void offer_a_graph(GraphEditor& editor) {
    Scene& scene = editor.document.scene;
    hint("Mix clips as a game would. Start a graph around the current clip, and then add others to it.");
    constexpr std::array kHelp = {
        "Any number of clips, each with a weight", "Clips along a line, such as walk to run, kept in step",
        "Clips on a plane, such as directions of travel", "One clip on top of another, on a part of the body",
        "Clips that give way to each other on conditions"};
    for (std::size_t i = 0; i < kHelp.size(); ++i) {
        if (button({fmt::format("new/{}", kKindNames[i + 1]), kKindNames[i + 1], kHelp[i]}, false,
                   ImGui::GetContentRegionAvail().x)) {
            scene.graph.root = add_clip_node(scene, scene.clip.value_or(*default_clip(scene.character())));
            editor.selection.node = wrap_node(scene.graph, scene.graph.root, static_cast<NodeKind>(i + 1));
            editor.document.select_graph();
        }
    }
}

void draw_blend_panel(Workspace& workspace, GraphSelection& selection) {
    const Scene& scene = workspace.document.scene;
    if (scene.character().clips.empty() && scene.graph.root.empty()) {
        hint("Blending needs clips. Drop a file with animation on the window.");
        return;
    }
    GraphEditor::edit(workspace, selection, [&](GraphEditor& editor) {
        scene.graph.root.empty() ? offer_a_graph(editor) : draw_graph(editor);
        draw_motion_sections(editor);
    });
}

}  // namespace sinew
