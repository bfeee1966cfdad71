#include <fmt/core.h>

#include "app/panels/blend/parts.h"
#include "app/panels/panels.h"
#include "engine/scene/lookup.h"

namespace sinew {
namespace {

void offer_a_graph(Editor& editor) {
    Scene& scene = editor.workspace.scene;
    paragraph("Mix clips as a game would. Start a graph around the current clip, and then add others to it.",
              {color::kDimText});
    constexpr std::array kHelp = {
        "Any number of clips, each with a weight", "Clips along a line, such as walk to run, kept in step",
        "Clips on a plane, such as directions of travel", "One clip on top of another, on a part of the body",
        "Clips that give way to each other on conditions"};
    for (std::size_t i = 0; i < kHelp.size(); ++i) {
        const bool is_clicked = flat_button(fmt::format("new/{}", kKindNames[i + 1]).c_str(),
                                            kKindNames[i + 1], false, ImGui::GetContentRegionAvail().x);
        tooltip(kHelp[i]);
        if (is_clicked) {
            scene.graph.root = add_clip_node(scene, scene.clip.value_or(*default_clip(scene.character())));
            editor.workspace.selected_node =
                wrap_node(scene.graph, scene.graph.root, static_cast<NodeKind>(i + 1));
            editor.workspace.select_graph();
        }
    }
}

void draw_switches(Editor& editor) {
    Workspace& workspace = editor.workspace;
    action_button(workspace, "graph", fmt::format("{} Play graph", icon::kGraph));
    ImGui::SameLine(0.0F, points(2));
    action_button(workspace, "steer", fmt::format("{} Steer", icon::kSteer));
    if (std::ranges::any_of(editor.graph.parameters,
                            [](const Parameter& parameter) { return !parameter.changes.empty(); })) {
        ImGui::SameLine(0.0F, points(2));
        if (flat_button("clear_take", "Clear take")) {
            std::ranges::for_each(editor.graph.parameters,
                                  [](Parameter& parameter) { parameter.changes.clear(); });
            workspace.rewind();
        }
        tooltip("Changes of parameters are recorded on the timeline. This forgets them, and starts again");
    }
    for (const std::string& problem : editor.run.plan().problems) {
        paragraph(fmt::format("{} {}", icon::kWarning, problem), {color::kWarning, Font::Small});
    }
}

void draw_rotation_blend(Editor& editor) {
    constexpr std::array<std::string_view, 3> kNames = {"Nlerp", "Slerp", "Log-quaternion"};
    if (!section("section.rotations", "Rotation blending", false,
                 kNames[static_cast<int>(editor.graph.rotation_blend)])) {
        return;
    }
    choice_row(
        {"rotation_blend", "Method", "How rotations are mixed. Engines use nlerp, which is the cheapest"},
        editor.graph.rotation_blend, kNames);
    const Skeleton& skeleton = editor.workspace.scene.character().skeleton;
    paragraph("The largest difference in this frame from:", {color::kDimText, Font::Small});
    for (std::size_t method = 0; method < kNames.size(); ++method) {
        if (const auto other = static_cast<RotationBlend>(method);
            other != editor.run.graph().rotation_blend) {
            const BlendDifference apart = compare_rotation_blends(skeleton, editor.run, other);
            figure_row(kNames[method], fmt::format("{:.2f}°  {:.2f} mm", apart.degrees, apart.millimetres));
            tooltip("Furthest apart at " + skeleton.names[apart.joint]);
        }
    }
}

void draw_graph(Editor& editor) {
    draw_switches(editor);
    draw_parameters(editor);
    draw_tree(editor);
    Node* node = find_named(editor.graph.nodes, editor.workspace.selected_node);
    node = node != nullptr ? node : find_named(editor.graph.nodes, editor.graph.root);
    if (node != nullptr &&
        section("section.node", node->name, true, kKindNames[static_cast<int>(node->kind)])) {
        draw_node_editor(editor, *node);
    }
    draw_masks(editor);
    draw_rotation_blend(editor);
}

}  // namespace

void BlendPanel::draw(Workspace& workspace) {
    Scene& scene = workspace.scene;
    if (scene.character().clips.empty() && scene.graph.root.empty()) {
        paragraph("Blending needs clips. Drop a file with animation on the window.", {color::kDimText});
        return;
    }
    GraphRun& run = workspace.frame.animator.run_of(scene);
    run.seek(scene.plays_graph ? workspace.scene_time() : 0.0);
    Editor editor{workspace, scene.graph, run, selection_};
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {points(6), points(4)});
    scene.graph.root.empty() ? offer_a_graph(editor) : draw_graph(editor);
    draw_motion_sections(editor);
    ImGui::PopStyleVar();
    if (editor.later) {
        editor.later();
    }
}

}  // namespace sinew
