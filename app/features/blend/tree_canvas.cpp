#include <fmt/core.h>

#include "app/features/blend/blend.h"

namespace sinew {
namespace {

/// What the wire from an input is labelled with.
std::string remark_on(const TreeEntry& entry, const Node& parent) {
    const Input& input = *entry.input;
    if (parent.kind == NodeKind::Space1D || parent.kind == NodeKind::Space2D) {
        const std::string place = parent.kind == NodeKind::Space1D
                                      ? fmt::format("{:g}", input.place.x)
                                      : fmt::format("{:g}, {:g}", input.place.x, input.place.y);
        return parent.kind == NodeKind::Space1D && !parent.x.parameter.empty()
                   ? parent.x.parameter + " " + place
                   : place;
    }
    std::string remark = input.is_additive ? "additive" : "";
    for (const std::string& part : {input.weight.parameter, input.mask}) {
        remark += (remark.empty() || part.empty() ? "" : ", ") + part;
    }
    return remark;
}

/// The pose flows from left to right. Each leaf has a row, and a node stands level with the middle of its
/// inputs.
std::vector<ImRect> lay_out_tree(const std::vector<TreeEntry>& entries) {
    std::vector<float> widths;
    std::vector<float> gaps;
    for (const TreeEntry& entry : entries) {
        widths.resize(std::max<std::size_t>(widths.size(), entry.depth + 1));
        gaps.resize(widths.size(), points(36));
        widths[entry.depth] = std::max(widths[entry.depth], graph_box_size(entry.name).x);
        if (entry.parent >= 0) {
            gaps[entry.depth] =
                std::max(gaps[entry.depth],
                         text_size(remark_on(entry, *entries[entry.parent].node), Font::Tiny).x + points(36));
        }
    }
    std::vector<float> rights(widths.size());
    for (std::size_t depth = 1; depth < rights.size(); ++depth) {
        rights[depth] = rights[depth - 1] - widths[depth - 1] - gaps[depth];
    }
    std::vector<ImRect> boxes(entries.size());
    std::vector<std::optional<glm::vec2>> input_rows(entries.size());
    const float height = graph_box_size("").y;
    float row = 0.0F;
    for (std::size_t i = entries.size(); i-- > 0;) {
        const int depth = entries[i].depth;
        const float y =
            input_rows[i] ? (input_rows[i]->x + input_rows[i]->y) / 2 : (row -= height + points(6));
        boxes[i] = {rights[depth] - widths[depth], y, rights[depth], y + height};
        if (const int parent = entries[i].parent; parent >= 0) {
            input_rows[parent] = {y, input_rows[parent] ? input_rows[parent]->y : y};
        }
    }
    return boxes;
}

void draw_wire(const Canvas& canvas, const ImRect& from, const ImRect& to, float weight,
               std::string_view remark) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float zoom = canvas.zoom();
    const ImVec2 start = canvas.on_screen(ImVec2(from.Max.x, from.GetCenter().y));
    const ImVec2 end = canvas.on_screen(ImVec2(to.Min.x, to.GetCenter().y));
    const ImVec2 knee(end.x - points(28) * zoom, start.y);
    const ImVec2 reach(points(16) * zoom, 0.0F);
    list.PathLineTo(start);
    list.PathLineTo(knee);
    list.PathBezierCubicCurveTo(knee + reach, end - reach, end, 12);
    list.PathStroke(
        weight > 0.0F ? color::faded(color::kAccent, 0.45F + 0.55F * ImSaturate(weight)) : color::kFaintText,
        0, std::max((points(1) + points(2) * ImSaturate(weight)) * zoom, 1.0F));
    draw_text(list, start + ImVec2(points(5), -points(15)) * zoom, remark,
              {color::kDimText, Font::Tiny, zoom});
}

}  // namespace

ImVec2 graph_box_size(std::string_view name) {
    return {text_size(name).x + points(84), points(26)};
}

void draw_graph_box(const Canvas& canvas, const ImRect& box, const char* glyph, std::string_view name,
                    std::optional<float> weight, ImU32 outline) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    const float zoom = canvas.zoom();
    const ImRect area = canvas.on_screen(box);
    const float share = ImSaturate(weight.value_or(0.0F));
    list.AddRectFilled(area.Min, area.Max, color::kRaised, points(5) * zoom);
    if (share > 0.0F) {
        list.AddRectFilled(area.Min, {ImLerp(area.Min.x, area.Max.x, share), area.Max.y}, color::kAccentWash,
                           points(5) * zoom);
    }
    list.AddRect(area.Min, area.Max, outline, points(5) * zoom, 0,
                 points(outline == color::kHovered ? 1 : 2));
    draw_text(list, area.Min + ImVec2(points(7), points(5)) * zoom, glyph,
              {share > 0.0F ? color::kAccent : color::kDimText, Font::Regular, zoom});
    draw_text(list, area.Min + ImVec2(points(29), points(5)) * zoom, name,
              {share > 0.0F ? color::kText : color::kDimText, Font::Regular, zoom});
    const std::string percent = weight ? fmt::format("{:.0f} %", 100 * *weight) : "";
    draw_text(list,
              ImVec2(area.Max.x, area.Min.y) +
                  ImVec2(-text_size(percent, Font::Small).x - points(7), points(6)) * zoom,
              percent, {color::kDimText, Font::Small, zoom});
}

void draw_tree_canvas(GraphEditor& editor, Canvas& canvas, float width) {
    const std::vector<TreeEntry> entries = list_tree(editor);
    const std::vector<ImRect> boxes = lay_out_tree(entries);
    ImRect content = boxes.front();
    std::ranges::for_each(boxes, [&](const ImRect& box) { content.Add(box); });
    canvas.begin("canvas", {width, 0.0F}, content);
    canvas.draw_dots();
    for (std::size_t i = 1; i < entries.size(); ++i) {
        const TreeEntry& entry = entries[i];
        draw_wire(canvas, boxes[i], boxes[entry.parent], entry.weight.value_or(0.0F),
                  remark_on(entry, *entries[entry.parent].node));
    }
    for (int i = 0; i < std::ssize(entries); ++i) {
        const TreeEntry& entry = entries[i];
        const ImRect area = canvas.on_screen(boxes[i]);
        const bool is_machine = entry.node != nullptr && entry.node->kind == NodeKind::States;
        ImGui::SetCursorScreenPos(area.Min);
        if (ImGui::InvisibleButton(std::to_string(i).c_str(), ImMax(area.GetSize(), {1.0F, 1.0F})) &&
            entry.node != nullptr) {
            editor.selection.node = entry.name;
        }
        mark("node/" + entry.name);
        tooltip(entry.node == nullptr ? "There is no such node, or it would be its own input"
                                      : fmt::format("{}{}", kKindNames[static_cast<int>(entry.node->kind)],
                                                    is_machine ? ": double-click to see its states" : ""));
        if (is_machine && ImGui::IsItemHovered() && ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
            editor.show_machine(entry.name);
        }
        draw_graph_box(canvas, boxes[i], entry.icon(), entry.name, entry.weight,
                       entry.name == editor.selection.node
                           ? color::kText
                           : (ImGui::IsItemHovered() ? color::kFaintText : color::kHovered));
    }
    canvas.end();
}

}  // namespace sinew
