#include <fmt/core.h>

#include "app/features/blend/blend.h"

namespace sinew {
namespace {

constexpr float kLargest = 1e6F;

void draw_keys(Parameter& parameter) {
    for (std::size_t key = 0; key < kControlKeys.size(); ++key) {
        const auto control = static_cast<Control>(key);
        if (parameter.controls.contains(control)) {
            const Scope scope(kControlKeys[key]);
            const std::string title = std::string("With ").append(kControlKeys[key]);
            number_row({"held", title, "Its value while this key is held", kEndButton},
                       parameter.controls[control], -kLargest, kLargest, "%.2f");
            if (end_button("remove", icon::kClose, "Take this key away")) {
                parameter.controls.erase(control);
            }
        }
    }
    const int added = menu_button("add_key", "Add a key", kControlKeys, "A key that sets it while you steer",
                                  begin_row({"", " "}));
    if (added >= 0) {
        parameter.controls.emplace(static_cast<Control>(added), parameter.max);
    }
}

void draw_details(GraphEditor& editor, Parameter& parameter) {
    ImGui::Indent(points(10));
    if (const auto name =
            text_row({"name", "Name", "What conditions and weights call it", kEndButton}, parameter.name)) {
        editor.later = [&editor, old = parameter.name, name] {
            editor.selection.parameter =
                editor.renamed(rename_parameter(editor.graph, old, *name), old, *name);
        };
    }
    if (end_button("delete", icon::kDelete, "Delete this parameter")) {
        editor.later = [&editor, name = parameter.name] { remove_parameter(editor.graph, name); };
    }
    number_row({"first", "At the start", "Its value at time 0, and while none of its keys is held"},
               parameter.value, -kLargest, kLargest, "%.2f");
    number_row({"min", "From", "The left end of its slider"}, parameter.min, -kLargest, parameter.max,
               "%.2f");
    number_row({"max", "To", "The right end of its slider"}, parameter.max, parameter.min, kLargest, "%.2f");
    number_row({"smoothing", "Smoothing", "How long it takes to follow a change"}, parameter.smoothing, 0.0F,
               60.0F, "%.2f s");
    draw_keys(parameter);
    ImGui::Unindent(points(10));
    ImGui::Separator();
}

}  // namespace

void draw_record_buttons(GraphEditor& editor) {
    action_button(editor.workspace, "record", fmt::format("{} Record", icon::kRecord));
    if (editor.graph.last_change() > 0.0 &&
        end_button("clear_take", icon::kDelete, "Forget what was recorded, and start again")) {
        for (Parameter& parameter : editor.graph.parameters) {
            parameter.changes.clear();
            parameter.held.reset();
        }
        editor.document.rewind();
    }
}

void draw_parameters(GraphEditor& editor) {
    Document& document = editor.document;
    for (Parameter& parameter : editor.graph.parameters) {
        const Scope scope("parameter/" + parameter.name);
        float value = parameter.value_at(document.scene.plays_graph ? document.transport.head.time : 0.0);
        const bool overrides = parameter.held && !parameter.changes.empty();
        const char* help =
            document.is_recording() ? "Drag to record it from the playhead on" : "Drag to hold it at a value";
        if (slider_row({"value", parameter.name, help, overrides ? 2 * kEndButton : kEndButton}, value,
                       parameter.min, parameter.max, editor.live_value({0.0F, parameter.name}))) {
            document.set_parameter(parameter, value);
        }
        if (overrides &&
            end_button("release", icon::kPin, "It is held. Click to play what was recorded again", true)) {
            parameter.held.reset();
        }
        const bool is_open = editor.selection.parameter == parameter.name;
        if (end_button("edit", icon::kEdit, "Its name, range, smoothing and keys", is_open)) {
            editor.selection.parameter = is_open ? "" : parameter.name;
        }
        if (is_open) {
            draw_details(editor, parameter);
        }
    }
    if (button({"add_parameter", "Add a parameter", "A number that the game would set"})) {
        editor.selection.parameter = add_parameter(editor.graph, {.name = "parameter"});
    }
}

}  // namespace sinew
