#include <fmt/core.h>

#include "app/panels/blend/parts.h"
#include "engine/core/text.h"

namespace sinew {
namespace {

void draw_entries(Mask& mask) {
    for (std::size_t index = 0; index < mask.entries.size(); ++index) {
        MaskEntry& entry = mask.entries[index];
        const Scope scope(fmt::format("entry/{}", index));
        slider_row(
            {"weight", without_namespace(entry.joint),
             entry.is_alone ? "The weight of this joint alone" : "The weight of this joint and all below it",
             kEndButton},
            entry.weight, 0.0F, 1.0F);
        const bool is_removed =
            end_button("remove", icon::kClose, "Let it take the weight of the joint above");
        auto falloff = static_cast<float>(entry.falloff);
        if (!entry.is_alone &&
            number_row({"falloff", " ", "The weight comes in gradually, over this many joints", kEndButton},
                       falloff, 0.0F, 100.0F, "falloff over %.0f joints", 0.05F)) {
            entry.falloff = static_cast<int>(std::lround(falloff));
        }
        if (is_removed) {
            mask.entries.erase(mask.entries.begin() + static_cast<std::ptrdiff_t>(index));
        }
    }
}

void draw_edited_mask(Editor& editor, Mask& mask) {
    const Scope scope("mask");
    std::string& edited = editor.workspace.edited_mask;
    ImGui::Indent(points(10));
    paragraph("Drag the bars in the outliner to weigh a joint and all below it; with Ctrl, that joint alone.",
              {color::kDimText, Font::Small});
    draw_entries(mask);
    if (const auto name = text_row({"name", "Name", "What layers call it", kEndButton}, mask.name)) {
        editor.later = [&editor, &edited, old = mask.name, name] {
            edited = editor.renamed(rename_mask(editor.graph, old, *name), old, *name);
        };
    }
    if (end_button("delete", icon::kDelete, "Delete this mask")) {
        editor.later = [&editor, name = mask.name] { remove_mask(editor.graph, name); };
    }
    ImGui::Unindent(points(10));
}

}  // namespace

void draw_masks(Editor& editor) {
    std::string& edited = editor.workspace.edited_mask;
    const bool is_editing = find_named(editor.graph.masks, edited) != nullptr;
    if (!section("section.masks", "Masks", false, with_thousands(editor.graph.masks.size())) && !is_editing) {
        return;
    }
    int index = 0;
    for (Mask& mask : editor.graph.masks) {
        const bool is_edited = mask.name == edited;
        if (list_row("masks", index++,
                     {.icon = icon::kEdit,
                      .name = mask.name,
                      .detail = is_edited ? "click to finish" : "",
                      .is_selected = is_edited})) {
            edited = is_edited ? "" : mask.name;
        }
        if (is_edited) {
            draw_edited_mask(editor, mask);
        }
    }
    if (flat_button("add_mask", "Add a mask")) {
        edited = free_name(editor.graph.masks, "Mask");
        editor.graph.masks.push_back({edited});
    }
    tooltip("A part of the body, for a layer or a clip of a blend to move");
}

}  // namespace sinew
