#include "app/features/blend/blend.h"
#include "engine/core/text.h"
#include "engine/scene/lookup.h"

namespace sinew {

void GraphEditor::edit(Workspace& workspace, GraphSelection& selection,
                       const std::function<void(GraphEditor&)>& draw) {
    Document& document = workspace.document;
    GraphRun& run = document.frame.animator.run_of(document.scene);
    run.seek(document.scene.plays_graph ? document.scene_time() : 0.0);
    GraphEditor editor{workspace, document, document.scene.graph, run, selection};
    draw(editor);
    if (editor.later) {
        editor.later();
    }
}

void GraphEditor::show_machine(const std::string& name) {
    workspace.page = kGraphPage;
    selection.machine = selection.node = name;
    selection.transition = -1;
}

std::string GraphEditor::renamed(bool is_done, const std::string& from, const std::string& to) {
    if (!is_done) {
        document.notice = Notice{
            to.empty() ? "A name cannot be empty." : "The name '" + to + "' is taken. Pick another.", true};
    }
    return is_done ? to : from;
}

int GraphEditor::branch_of(std::string_view node) const {
    int best = -1;
    for (int index = 0; index < std::ssize(run.plan().branches); ++index) {
        const bool is_stronger =
            best < 0 || run.state().branches[index].activity > run.state().branches[best].activity;
        best = run.graph().nodes[run.plan().branches[index].node].name == node && is_stronger ? index : best;
    }
    return best;
}

float GraphEditor::share_of(const Node& node, std::size_t input) const {
    const int branch = branch_of(node.name);
    if (branch < 0) {
        return 0.0F;
    }
    const std::vector<int>& children = run.plan().branches[branch].children;
    const auto child =
        std::ranges::find(children, input, [&](int index) { return run.plan().branches[index].input; });
    return child == children.end() ? 0.0F : run.state().branches[*child].share;
}

float GraphEditor::live_value(const Number& number) const {
    const Parameter* parameter =
        number.parameter.empty() ? nullptr : find_named(run.graph().parameters, number.parameter);
    return parameter == nullptr ? number.value
                                : run.state().parameters[parameter - run.graph().parameters.data()].value;
}

void number_or_parameter_row(GraphEditor& editor, Field field, Number& number, float least, float most) {
    const Scope scope(field.id);
    field.id = "value";
    field.spare += kEndButton;
    if (number.parameter.empty()) {
        slider_row(field, number.value, least, most);
    } else {
        name_choice_row(field, number.parameter, names_of(editor.graph.parameters));
    }
    if (!end_button("link", icon::kLink,
                    number.parameter.empty() ? "Drive it with a parameter" : "Make it a constant",
                    !number.parameter.empty())) {
        return;
    }
    if (number.parameter.empty()) {
        number.parameter = add_parameter(
            editor.graph,
            {fold_case(field.label.empty() ? "weight" : field.label), number.value, least, most});
    } else {
        number = {editor.live_value(number)};
    }
}

void fade_rows(Fade& fade) {
    constexpr std::array<std::string_view, 4> kEasings = {"Linear", "Ease in and out", "Ease in", "Ease out"};
    number_row({"fade", "Fade", "How long the two motions overlap"}, fade.seconds, 0.0F, 60.0F, "%.2f s");
    choice_row({"easing", "Curve", "How the weight passes from one to the other"}, fade.easing, kEasings);
}

std::string add_clip_node(Scene& scene, std::size_t clip) {
    const std::string_view name = without_namespace(scene.character().clips[clip].name);
    return add_node(scene.graph,
                    {.name = std::string(name), .clip = clip_reference(scene.character(), clip)});
}

}  // namespace sinew
