#include <fmt/core.h>

#include "app/features/blend/blend.h"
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
        if (!entry.is_alone) {
            whole_row({"falloff", " ", "The weight comes in gradually, over this many joints", kEndButton},
                      entry.falloff, 0, 100, "falloff over %.0f joints");
        }
        if (is_removed) {
            mask.entries.erase(mask.entries.begin() + static_cast<std::ptrdiff_t>(index));
        }
    }
}

void draw_edited_mask(GraphEditor& editor, Mask& mask) {
    const Scope scope("mask");
    std::string& edited = editor.selection.mask;
    ImGui::Indent(points(10));
    small_hint(
        "Drag the bars in the outliner to weigh a joint and all below it; with Ctrl, that joint alone.");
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

void draw_masks(GraphEditor& editor) {
    std::string& edited = editor.selection.mask;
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
    if (button({"add_mask", "Add a mask", "A part of the body, for a layer or a clip of a blend to move"})) {
        edited = free_name(editor.graph.masks, "Mask");
        editor.graph.masks.push_back({edited});
    }
}

void draw_mask_bar(Mask& mask, const Skeleton& skeleton, std::uint32_t joint, float weight) {
    const ImVec2 corner = ImGui::GetCursorScreenPos() +
                          ImVec2(ImGui::GetContentRegionAvail().x - points(58), points(4) - row_height());
    const ImRect bar(corner, corner + ImVec2(points(54), row_height() - points(8)));
    const std::string& name = skeleton.names[joint];
    ImGui::PushID(static_cast<int>(joint));
    const ImGuiID id = ImGui::GetID("mask");
    ImGui::PopID();
    bool is_hovered = false;
    bool is_held = false;
    if (ImGui::ItemAdd(bar, id)) {
        ImGui::ButtonBehavior(bar, id, &is_hovered, &is_held);
    }
    mark("mask/" + name);
    tooltip(
        "Drag to weigh this joint and all below it; with Ctrl, this joint alone. Right-click to clear it");
    auto entry = std::ranges::find(mask.entries, name, &MaskEntry::joint);
    const bool is_set = entry != mask.entries.end();
    if (is_held) {
        entry = is_set ? entry : mask.entries.insert(entry, {name});
        entry->weight = std::round(20 * ImSaturate((ImGui::GetMousePos().x - bar.Min.x - points(3)) /
                                                   (bar.GetWidth() - points(6)))) /
                        20;
        entry->is_alone = ImGui::GetIO().KeyCtrl;
    } else if (is_set && ImGui::IsItemClicked(ImGuiMouseButton_Right)) {
        mask.entries.erase(entry);
    }
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(bar.Min, bar.Max, is_hovered ? color::kHovered : color::kField, points(3));
    list.AddRectFilled(bar.Min, {ImLerp(bar.Min.x, bar.Max.x, weight), bar.Max.y},
                       weight > 0.0F ? color::kAccentFill : 0, points(3));
    list.AddRect(bar.Min, bar.Max, is_set ? color::kAccent : 0, points(3));
}

}  // namespace sinew
