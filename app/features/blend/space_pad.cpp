#include "app/features/blend/blend.h"

namespace sinew {
namespace {

/// Converts between positions in a blend space and on the screen.
struct Pad {
    ImRect area;
    glm::vec2 least;
    glm::vec2 most;

    [[nodiscard]] ImVec2 on_screen(glm::vec2 place) const {
        const glm::vec2 share = glm::clamp((place - least) / (most - least), 0.0F, 1.0F);
        return {ImLerp(area.Min.x, area.Max.x, share.x), ImLerp(area.Max.y, area.Min.y, share.y)};
    }

    [[nodiscard]] glm::vec2 place_at(ImVec2 point) const {
        const glm::vec2 share((point.x - area.Min.x) / area.GetWidth(),
                              (area.Max.y - point.y) / std::max(area.GetHeight(), 1.0F));
        return glm::round(glm::mix(least, most, glm::clamp(share, 0.0F, 1.0F)) * 1000.0F) / 1000.0F;
    }
};

/// It spans the examples, and the ranges of the parameters.
Pad fit_pad(const GraphEditor& editor, const Node& node, const ImRect& area) {
    Pad pad{area, glm::vec2(FLT_MAX), glm::vec2(-FLT_MAX)};
    for (const Input& input : node.inputs) {
        pad.least = glm::min(pad.least, input.place);
        pad.most = glm::max(pad.most, input.place);
    }
    for (int axis = 0; axis < 2; ++axis) {
        const Parameter* parameter =
            find_named(editor.graph.parameters, (axis == 0 ? node.x : node.y).parameter);
        pad.least[axis] = std::min(pad.least[axis], parameter != nullptr ? parameter->min : 0.0F);
        pad.most[axis] =
            std::max({pad.most[axis], parameter != nullptr ? parameter->max : 0.0F, pad.least[axis] + 0.01F});
    }
    return pad;
}

void set_number(GraphEditor& editor, Number& number, float value) {
    if (Parameter* parameter = find_named(editor.graph.parameters, number.parameter)) {
        editor.document.set_parameter(*parameter, value);
    } else {
        number.value = value;
    }
}

void draw_examples(const GraphEditor& editor, const Node& node, const Pad& pad, const ImRect& frame) {
    ImDrawList& list = *ImGui::GetWindowDrawList();
    for (std::size_t index = 0; index < node.inputs.size(); ++index) {
        const ImVec2 point = pad.on_screen(node.inputs[index].place);
        const float share = editor.share_of(node, index);
        list.AddCircleFilled(point, points(4) + points(11) * std::sqrt(share), color::kAccentWash);
        list.AddCircleFilled(point, points(4), share > 0.0F ? color::kText : color::kFaintText);
        const float width = std::min(text_size(node.inputs[index].node, Font::Small).x, points(90));
        const float x =
            std::max(std::min(point.x - width / 2, frame.Max.x - width - points(4)), frame.Min.x + points(4));
        draw_text(list, {x, point.y + points(9)}, node.inputs[index].node,
                  {share > 0.0F ? color::kText : color::kDimText, Font::Small}, width);
    }
}

}  // namespace

void draw_space_pad(GraphEditor& editor, Node& node) {
    const bool is_plane = node.kind == NodeKind::Space2D;
    ImGui::InvisibleButton(
        "pad", {std::max(ImGui::GetContentRegionAvail().x, points(60)), points(is_plane ? 200 : 50)});
    const ImRect frame(ImGui::GetItemRectMin(), ImGui::GetItemRectMax());
    const Pad pad =
        fit_pad(editor, node,
                {frame.Min + ImVec2(points(22), points(20)), frame.Max - ImVec2(points(22), points(30))});
    mark("pad");
    tooltip("Drag to blend");
    if (ImGui::IsItemActive()) {
        const glm::vec2 place = pad.place_at(ImGui::GetMousePos());
        set_number(editor, node.x, place.x);
        if (is_plane) {
            set_number(editor, node.y, place.y);
        }
    }
    ImDrawList& list = *ImGui::GetWindowDrawList();
    list.AddRectFilled(frame.Min, frame.Max, color::kField, points(4));
    for (int line = 0; line <= 4; ++line) {
        const ImVec2 at = ImFloor(ImLerp(pad.area.Min, pad.area.Max, static_cast<float>(line) / 4));
        list.AddLine({pad.area.Min.x, at.y}, {pad.area.Max.x, at.y}, color::kRaised);
        list.AddLine({at.x, pad.area.Min.y - points(3)}, {at.x, pad.area.Max.y + points(3)}, color::kRaised);
    }
    draw_examples(editor, node, pad, frame);
    const ImVec2 now = pad.on_screen({editor.live_value(node.x), editor.live_value(node.y)});
    list.AddCircle(now, points(7), color::kAccent, 0, points(2));
    list.AddCircleFilled(now, points(2), color::kAccent);
}

}  // namespace sinew
