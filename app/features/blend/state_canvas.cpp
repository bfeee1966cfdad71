#include <fmt/core.h>

#include "app/features/blend/blend.h"

namespace sinew {
namespace {

class StateCanvas {
public:
    StateCanvas(GraphEditor& editor, Node& node, Canvas& canvas)
        : editor_(editor), node_(node), canvas_(canvas) {
        if (const int branch = editor.branch_of(node.name); branch >= 0) {
            const GraphPlan::Branch& planned = editor.run.plan().branches[branch];
            const GraphState::Branch& live = editor.run.state().branches[branch];
            current_ = static_cast<int>(editor.run.plan().branches[live.state].input);
            running_ = live.route < 0 ? -1 : static_cast<int>(planned.routes[live.route].transition);
        }
        float widest = graph_box_size(title_of(kAnyState)).x;
        for (const Input& input : node.inputs) {
            widest = std::max(widest, graph_box_size(input.node).x);
        }
        const auto count = static_cast<float>(std::max<std::size_t>(node.inputs.size(), 4));
        extent_ = {(widest + points(40)) * std::sqrt(count), points(38) * count};
    }

    void draw(float width) {
        ImRect content = box_of(kAnyState);
        for (int state = 0; state < std::ssize(node_.inputs); ++state) {
            content.Add(box_of(state));
        }
        canvas_.begin("canvas", {width, 0.0F}, content);
        canvas_.draw_dots();
        for (int index = 0; index < std::ssize(node_.transitions); ++index) {
            draw_arrow(index);
        }
        for (int state = kAnyState; state < std::ssize(node_.inputs); ++state) {
            draw_state(state);
        }
        if (canvas_.end()) {
            editor_.selection.transition = -1;
            editor_.selection.node = node_.name;
        }
    }

private:
    static constexpr int kAnyState = -1;

    [[nodiscard]] std::string name_of(int state) const {
        return state == kAnyState ? "" : node_.inputs[state].node;
    }
    [[nodiscard]] std::string title_of(int state) const {
        return state == kAnyState ? "Any state" : name_of(state);
    }

    [[nodiscard]] ImRect box_of(int state) const {
        const glm::vec2 place = state == kAnyState ? glm::vec2(0.5F, 0.0F) : node_.inputs[state].place;
        const ImVec2 centre = ImVec2(place.x, place.y) * extent_;
        const ImVec2 half = graph_box_size(title_of(state)) / 2;
        return {centre - half, centre + half};
    }

    [[nodiscard]] std::optional<int> state_named(const std::string& name) const {
        const auto found = std::ranges::find(node_.inputs, name, &Input::node);
        const std::optional<int> state = found - node_.inputs.begin();
        return name.empty() ? kAnyState : (found == node_.inputs.end() ? std::nullopt : state);
    }

    /// An arrow keeps to its right, so that the one coming back has a lane of its own. Further ones between
    /// the same states have their heads further along.
    void draw_arrow(int index) {
        const Transition& transition = node_.transitions[index];
        const auto from = state_named(transition.from);
        const auto to = state_named(transition.to);
        if (!from || !to || from == to) {
            return;
        }
        const auto twins = std::count_if(
            node_.transitions.begin(), node_.transitions.begin() + index, [&](const Transition& other) {
                return other.from == transition.from && other.to == transition.to;
            });
        const float zoom = canvas_.zoom();
        const ImVec2 way = (box_of(*to).GetCenter() - box_of(*from).GetCenter()) * zoom;
        const ImVec2 ahead = way * ImInvLength(way, 0.0F) * zoom;
        const ImVec2 right(-ahead.y, ahead.x);
        const ImVec2 start = canvas_.on_screen(box_of(*from).GetCenter()) + right * points(7);
        const ImVec2 middle = start + way / 2 + ahead * points(17) * static_cast<float>(twins);
        ImGui::SetCursorScreenPos(middle + right * points(2) - ImVec2(points(8), points(8)));
        const std::string id = fmt::format("arrow/{}", index);
        if (ImGui::InvisibleButton(id.c_str(), {points(16), points(16)})) {
            editor_.selection.transition = index;
            editor_.selection.node = node_.name;
        }
        mark(id);
        tooltip("Edit this transition");
        const bool is_lit = index == editor_.selection.transition || ImGui::IsItemHovered();
        const ImU32 tint = index == running_ ? color::kAccent : (is_lit ? color::kText : color::kFaintText);
        ImDrawList& list = *ImGui::GetWindowDrawList();
        list.AddLine(start, start + way, tint, points(is_lit || index == running_ ? 2 : 1));
        list.AddTriangleFilled(middle + ahead * points(7), middle - ahead * points(6) + right * points(6),
                               middle - ahead * points(6) - right * points(6), tint);
    }

    void draw_state(int state) {
        const Scope scope(fmt::format("state/{}", state));
        const ImRect area = canvas_.on_screen(box_of(state));
        const ImVec2 dot(area.Max.x, area.GetCenter().y);
        use_link_handle(state, dot);
        ImGui::SetCursorScreenPos(area.Min);
        const bool is_clicked = ImGui::InvisibleButton("box", ImMax(area.GetSize(), {1.0F, 1.0F}));
        mark("box");
        tooltip(state == kAnyState ? "Transitions from here apply in every state"
                                   : "Click to edit its node, or drag to move it");
        if (state != kAnyState && ImGui::IsItemActive() && ImGui::IsMouseDragging(ImGuiMouseButton_Left)) {
            const ImVec2 place =
                canvas_.point_at(ImGui::GetMousePos() - GImGui->ActiveIdClickOffset + area.GetSize() / 2) /
                extent_;
            node_.inputs[state].place = glm::round(glm::vec2(place.x, place.y) * 100.0F) / 100.0F;
        }
        if (state != kAnyState && is_clicked) {
            editor_.selection.node = name_of(state);
            editor_.selection.transition = -1;
        }
        const Node* own = find_named(editor_.graph.nodes, name_of(state));
        const bool is_selected = state != kAnyState && name_of(state) == editor_.selection.node;
        draw_graph_box(canvas_, box_of(state), state == kAnyState ? "" : TreeEntry{.node = own}.icon(),
                       title_of(state),
                       state == kAnyState ? std::nullopt : std::optional(editor_.share_of(node_, state)),
                       is_selected ? color::kText : (state == current_ ? color::kAccent : color::kHovered));
        ImGui::GetWindowDrawList()->AddCircleFilled(dot, points(4), color::kDimText);
    }

    /// Dragging from the dot at a state's side to another state makes a transition.
    void use_link_handle(int state, ImVec2 dot) {
        ImGui::SetCursorScreenPos(dot - ImVec2(points(7), points(8)));
        ImGui::InvisibleButton("link", {points(16), points(16)});
        mark("link");
        tooltip("Drag to another state to make a transition");
        if (ImGui::IsItemActive()) {
            ImGui::GetForegroundDrawList()->AddLine(dot, ImGui::GetMousePos(), color::kAccent, points(2));
        }
        for (int target = 0; ImGui::IsItemDeactivated() && target < std::ssize(node_.inputs); ++target) {
            if (target != state && box_of(target).Contains(canvas_.point_at(ImGui::GetMousePos()))) {
                editor_.selection.transition = static_cast<int>(node_.transitions.size());
                editor_.selection.node = node_.name;
                node_.transitions.push_back(
                    {.from = name_of(state), .to = name_of(target), .exit_time = 1.0F});
                return;
            }
        }
    }

    GraphEditor& editor_;
    Node& node_;
    Canvas& canvas_;
    ImVec2 extent_;  ///< Where on the canvas a place of 1, 1 is.
    int current_ = -2;
    int running_ = -1;
};

}  // namespace

void draw_state_canvas(GraphEditor& editor, Node& node, Canvas& canvas, float width) {
    StateCanvas(editor, node, canvas).draw(width);
}

}  // namespace sinew
