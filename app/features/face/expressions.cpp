#include "app/features/face/face.h"
#include "engine/animation/graph_edit.h"

namespace sinew {
namespace {

void draw_blinking(Scene& scene) {
    Face& face = scene.face;
    if (blink_pose(face, *scene.actor).empty()) {
        face.blinks = false;
        small_hint(
            "No shapes to blink with were found. Make an expression named Blink, and the character blinks "
            "with that.");
        return;
    }
    check_row({"blink", "Blink", "Blink now and then, over any clip"}, face.blinks);
    if (face.blinks) {
        number_row({"blink_seconds", "Every", "From one blink to the next, on average"}, face.blink_seconds,
                   1.0F, 60.0F, "%.1f s", 0.05F);
    }
}

/// Draws the preset expressions of a VRM file.
void draw_presets(Scene& scene) {
    for (int i = 0; const ExpressionPreset& preset : scene.character().avatar.expressions) {
        if (preset.shapes.empty()) {
            continue;
        }
        const Scope scope("preset" + std::to_string(i++));
        slider_row({"weight", preset.name,
                    preset.is_binary ? "The file's own. It is on above a half" : "The file's own"},
                   scene.face.presets[preset.name], 0.0F, 1.0F);
    }
    std::erase_if(scene.face.presets, [](const auto& entry) { return entry.second == 0.0F; });
}

/// Returns false if the user has deleted it.
bool edit_expression(Document& document, Expression& expression) {
    ImGui::Indent(points(10));
    if (const auto name = text_row({"name", "Name", "What it is called", kEndButton}, expression.name);
        name && !name->empty() && find_named(document.scene.face.expressions, *name) == nullptr) {
        expression.name = *name;
    }
    const bool stays = !end_button("delete", icon::kDelete, "Delete this expression");
    edit_face_pose(document, expression.pose);
    ImGui::Unindent(points(10));
    ImGui::Spacing();
    return stays;
}

}  // namespace

void draw_expressions(Document& document, std::optional<std::size_t>& edited) {
    Scene& scene = document.scene;
    std::vector<Expression>& expressions = scene.face.expressions;
    draw_presets(scene);
    if (expressions.empty()) {
        hint(
            "Set some shapes, or pose the face's joints with C, and keep that as an expression. It then "
            "layers over any clip.");
    }
    for (std::size_t i = 0; i < expressions.size(); ++i) {
        const Scope scope("expression" + std::to_string(i));
        slider_row({"weight", expressions[i].name, "How much of it is added to the face", kEndButton},
                   expressions[i].weight, 0.0F, 1.0F);
        if (end_button("edit", icon::kEdit, "Edit its name, shapes and joints", edited == i)) {
            edited = edited == i ? std::nullopt : std::optional(i);
        }
        if (edited == i && !edit_expression(document, expressions[i])) {
            expressions.erase(expressions.begin() + static_cast<long>(i));
            edited.reset();
        }
    }
    if (button({"new_expression", "New expression",
                "It takes over the shapes and the facial joints that are set by hand"})) {
        edited = expressions.size();
        expressions.push_back({free_name(expressions, "Expression"), 1.0F, take_posed_face(scene)});
        document.selection.handle.reset();
    }
    ImGui::Separator();
    draw_blinking(scene);
}

}  // namespace sinew
