#include <fmt/core.h>

#include "app/features/blend/blend.h"

namespace sinew {
namespace {

constexpr std::array<std::string_view, 4> kComparisons = {">", "<", "=", "not"};

std::string summary_of(const Transition& transition) {
    if (transition.conditions.empty()) {
        return transition.exit_time ? fmt::format("after {:g}×", *transition.exit_time) : "at once";
    }
    const Condition& first = transition.conditions.front();
    return fmt::format("{} {} {:g}{}", first.parameter, kComparisons[static_cast<int>(first.comparison)],
                       first.value, transition.conditions.size() > 1 || transition.exit_time ? ", …" : "");
}

void draw_conditions(GraphEditor& editor, Transition& transition) {
    for (std::size_t index = 0; index < transition.conditions.size(); ++index) {
        const Scope scope(fmt::format("condition/{}", index));
        Condition& condition = transition.conditions[index];
        name_choice_row({"parameter", "", "The parameter that is tested", 118.0F + kEndButton},
                        condition.parameter, names_of(editor.graph.parameters));
        join_next();
        choice_row({"is", "", "How it is tested", 60.0F + kEndButton}, condition.comparison, kComparisons);
        join_next();
        number_row({"value", "", "What it is tested against", kEndButton}, condition.value, -1e6F, 1e6F,
                   "%.2f");
        if (end_button("remove", icon::kClose, "Remove this condition")) {
            transition.conditions.erase(transition.conditions.begin() + static_cast<std::ptrdiff_t>(index));
        }
    }
    if (button({"add_condition", "Add a condition", "The transition waits until all its conditions hold"})) {
        Graph& graph = editor.graph;
        // A new transition waits for the end of its state only so that it does not fire at once.
        transition.exit_time = transition.conditions.empty() && transition.exit_time == 1.0F
                                   ? std::nullopt
                                   : transition.exit_time;
        transition.conditions.push_back({graph.parameters.empty()
                                             ? add_parameter(graph, {.name = "parameter"})
                                             : graph.parameters.front().name});
    }
}

void draw_transition(GraphEditor& editor, Node& node, int index) {
    const Scope scope("transition");
    Transition& transition = node.transitions[index];
    ImGui::Indent(points(10));
    draw_conditions(editor, transition);
    if (index > 0 &&
        end_button("earlier", icon::kUp, "Try it before the one above: the first that is ready is taken")) {
        editor.later = [&node, index] { std::swap(node.transitions[index], node.transitions[index - 1]); };
        --editor.selection.transition;
    }
    if (end_button("delete", icon::kDelete, "Delete this transition")) {
        editor.later = [&node, index] { node.transitions.erase(node.transitions.begin() + index); };
        editor.selection.transition = -1;
    }
    if (bool waits = transition.exit_time.has_value();
        check_row({"waits", "Exit time", "Wait until the state has played for a while"}, waits)) {
        transition.exit_time = waits ? std::optional(1.0F) : std::nullopt;
    }
    if (transition.exit_time) {
        ImGui::SameLine();
        number_row({"exit_time", "", "1 is once through"}, *transition.exit_time, 0.0F, 1000.0F,
                   "%.2f × through");
    }
    fade_rows(transition.fade);
    check_row({"interruptible", "Interruptible", "Another transition may begin during its fade"},
              transition.is_interruptible);
    ImGui::Unindent(points(10));
}

}  // namespace

void draw_transitions(GraphEditor& editor, Node& node) {
    if (node.transitions.empty()) {
        small_hint("Drag from the dot of one state to another to make a transition.");
    }
    const int selected = editor.selection.transition;
    for (int index = 0; index < std::ssize(node.transitions); ++index) {
        const Transition& transition = node.transitions[index];
        const std::string title =
            fmt::format("{} → {}", transition.from.empty() ? "Any" : transition.from, transition.to);
        if (list_row("transitions", index,
                     {.name = title, .detail = summary_of(transition), .is_selected = index == selected})) {
            editor.selection.transition = index == selected ? -1 : index;
        }
        if (index == selected) {
            // One that was picked on the canvas may lie far down the list.
            if (int& shown = *ImGui::GetStateStorage()->GetIntRef(ImGui::GetID("shown"), -1);
                std::exchange(shown, index) != index) {
                ImGui::SetScrollHereY(0.0F);
            }
            draw_transition(editor, node, index);
        }
    }
}

}  // namespace sinew
