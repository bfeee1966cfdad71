#include <fmt/core.h>

#include "app/features/blend/blend.h"
#include "engine/scene/lookup.h"

namespace sinew {
namespace {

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

void draw_switches(GraphEditor& editor) {
    Workspace& workspace = editor.workspace;
    action_button(workspace, "graph", fmt::format("{} Play graph", icon::kGraph));
    join_next();
    action_button(workspace, "steer", fmt::format("{} Steer", icon::kSteer));
    if (std::ranges::any_of(editor.graph.parameters,
                            [](const Parameter& parameter) { return !parameter.changes.empty(); })) {
        join_next();
        if (button({"clear_take", "Clear take",
                    "Changes of parameters are recorded on the timeline. This forgets them, and starts "
                    "again"})) {
            std::ranges::for_each(editor.graph.parameters,
                                  [](Parameter& parameter) { parameter.changes.clear(); });
            workspace.document.rewind();
        }
    }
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
    draw_parameters(editor);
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

void draw_blend_panel(Workspace& workspace, GraphSelection& selection) {
    Document& document = workspace.document;
    Scene& scene = document.scene;
    if (scene.character().clips.empty() && scene.graph.root.empty()) {
        hint("Blending needs clips. Drop a file with animation on the window.");
        return;
    }
    GraphRun& run = document.frame.animator.run_of(scene);
    run.seek(scene.plays_graph ? document.scene_time() : 0.0);
    GraphEditor editor{workspace, document, scene.graph, run, selection};
    scene.graph.root.empty() ? offer_a_graph(editor) : draw_graph(editor);
    draw_motion_sections(editor);
    if (editor.later) {
        editor.later();
    }
}

}  // namespace sinew
