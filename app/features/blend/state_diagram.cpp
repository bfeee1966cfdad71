#include <fmt/core.h>

#include "app/features/blend/blend.h"

namespace sinew {
namespace {

class StateDiagram {
public:
    StateDiagram(GraphEditor& editor, Node& node, const ImRect& frame)
        : editor_(editor), node_(node), frame_(frame), list_(*ImGui::GetWindowDrawList()) {
        if (const int branch = editor.branch_of(node.name); branch >= 0) {
            const GraphPlan::Branch& planned = editor.run.plan().branches[branch];
            const GraphState::Branch& live = editor.run.state().branches[branch];
            current_ = static_cast<int>(editor.run.plan().branches[live.state].input);
            running_ = live.route < 0 ? -1 : static_cast<int>(planned.routes[live.route].transition);
        }
    }

    void draw() {
        list_.AddRectFilled(frame_.Min, frame_.Max, color::kField, points(4));
        for (int index = 0; index < std::ssize(node_.transitions); ++index) {
            draw_arrow(index);
        }
        for (int state = kAnyState; state < std::ssize(node_.inputs); ++state) {
            draw_state(state);
        }
    }

private:
    static constexpr int kAnyState = -1;

    [[nodiscard]] static ImVec2 half_box() { return {points(42), points(14)}; }
    [[nodiscard]] ImRect room() const {
        return {frame_.Min + half_box() + ImVec2(points(8), points(8)),
                frame_.Max - half_box() - ImVec2(points(12), points(8))};
    }
    [[nodiscard]] std::string name_of(int state) const {
        return state == kAnyState ? "" : node_.inputs[state].node;
    }

    [[nodiscard]] ImRect box_of(int state) const {
        const glm::vec2 place =
            state == kAnyState ? glm::vec2(0.5F, 0.0F) : glm::clamp(node_.inputs[state].place, 0.0F, 1.0F);
        const ImVec2 centre = ImFloor(ImLerp(room().Min, room().Max, ImVec2(place.x, place.y)));
        return {centre - half_box(), centre + half_box()};
    }

    [[nodiscard]] std::optional<int> state_named(const std::string& name) const {
        const auto found = std::ranges::find(node_.inputs, name, &Input::node);
        const std::optional<int> state = found - node_.inputs.begin();
        return name.empty() ? kAnyState : (found == node_.inputs.end() ? std::nullopt : state);
    }

    /// An arrow keeps to its right, so that the one coming back has a lane of its own.
    void draw_arrow(int index) {
        const auto from = state_named(node_.transitions[index].from);
        const auto to = state_named(node_.transitions[index].to);
        if (!from || !to || from == to) {
            return;
        }
        const ImVec2 way = box_of(*to).GetCenter() - box_of(*from).GetCenter();
        const ImVec2 ahead = way * ImInvLength(way, 0.0F);
        const ImVec2 right(-ahead.y, ahead.x);
        const ImVec2 start = box_of(*from).GetCenter() + right * points(7);
        const ImVec2 middle = start + way / 2;
        ImGui::SetCursorScreenPos(middle + right * points(2) - ImVec2(points(8), points(8)));
        const std::string id = fmt::format("arrow/{}", index);
        if (ImGui::InvisibleButton(id.c_str(), {points(16), points(16)})) {
            editor_.selection.transition = index;
        }
        mark(id);
        tooltip("Edit this transition");
        const bool is_lit = index == editor_.selection.transition || ImGui::IsItemHovered();
        const ImU32 tint = index == running_ ? color::kAccent : (is_lit ? color::kText : color::kFaintText);
        list_.AddLine(start, start + way, tint, points(is_lit || index == running_ ? 2 : 1));
        list_.AddTriangleFilled(middle + ahead * points(6), middle - ahead * points(5) + right * points(5),
                                middle - ahead * points(5) - right * points(5), tint);
    }

    void draw_state(int state) {
        const Scope scope(fmt::format("state/{}", state));
        const ImRect box = box_of(state);
        draw_link_handle(state, box);
        ImGui::SetCursorScreenPos(box.Min);
        ImGui::InvisibleButton("box", box.GetSize());
        mark("box");
        tooltip(state == kAnyState ? "Transitions from here apply in every state"
                                   : "Drag to move it; double-click to edit its node");
        if (state != kAnyState && ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
            const ImVec2 place =
                (ImGui::GetMousePos() - GImGui->ActiveIdClickOffset + half_box() - room().Min) /
                room().GetSize();
            node_.inputs[state].place =
                glm::round(glm::clamp(glm::vec2(place.x, place.y), 0.0F, 1.0F) * 100.0F) / 100.0F;
        }
        if (state != kAnyState && ImGui::IsItemHovered() &&
            ImGui::IsMouseDoubleClicked(ImGuiMouseButton_Left)) {
            editor_.selection.node = name_of(state);
        }
        list_.AddRectFilled(box.Min, box.Max, state == kAnyState ? color::kPanel : color::kRaised, points(5));
        if (const float share = state == kAnyState ? 0.0F : editor_.share_of(node_, state); share > 0.0F) {
            list_.AddRectFilled(box.Min, {ImLerp(box.Min.x, box.Max.x, share), box.Max.y}, color::kAccentFill,
                                points(5));
        }
        list_.AddRect(box.Min, box.Max, state == current_ ? color::kAccent : color::kHovered, points(5));
        const std::string title = state == kAnyState ? "Any state" : name_of(state);
        const ImVec2 size = ImMin(text_size(title, Font::Small), box.GetSize() - ImVec2(points(10), 0.0F));
        draw_text(list_, box.GetCenter() - size / 2, title,
                  {state == kAnyState ? color::kDimText : color::kText, Font::Small}, size.x);
        list_.AddCircleFilled({box.Max.x, box.GetCenter().y}, points(4), color::kDimText);
    }

    /// Dragging from the dot at a state's side to another state makes a transition.
    void draw_link_handle(int state, const ImRect& box) {
        const ImVec2 dot(box.Max.x, box.GetCenter().y);
        ImGui::SetCursorScreenPos(dot - ImVec2(points(7), points(8)));
        ImGui::InvisibleButton("link", {points(16), points(16)});
        mark("link");
        tooltip("Drag to another state to make a transition");
        if (ImGui::IsItemActive()) {
            ImGui::GetForegroundDrawList()->AddLine(dot, ImGui::GetMousePos(), color::kAccent, points(2));
        }
        for (int target = 0; ImGui::IsItemDeactivated() && target < std::ssize(node_.inputs); ++target) {
            if (target != state && box_of(target).Contains(ImGui::GetMousePos())) {
                editor_.selection.transition = static_cast<int>(node_.transitions.size());
                node_.transitions.push_back(
                    {.from = name_of(state), .to = name_of(target), .exit_time = 1.0F});
                return;
            }
        }
    }

    GraphEditor& editor_;
    Node& node_;
    ImRect frame_;
    ImDrawList& list_;
    int current_ = -2;
    int running_ = -1;
};

}  // namespace

void draw_state_diagram(GraphEditor& editor, Node& node) {
    const ImVec2 corner = ImGui::GetCursorScreenPos();
    const float height =
        points(std::clamp(70.0F + 30.0F * static_cast<float>(node.inputs.size()), 110.0F, 320.0F));
    const ImRect frame(corner,
                       corner + ImVec2(std::max(ImGui::GetContentRegionAvail().x, points(130)), height));
    StateDiagram(editor, node, frame).draw();
    ImGui::SetCursorScreenPos(corner);
    ImGui::Dummy(frame.GetSize());
}

}  // namespace sinew
