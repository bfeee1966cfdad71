#include <fmt/core.h>

#include "app/features/blend/blend.h"

namespace sinew {
namespace {

int child_of(const GraphPlan& plan, int branch, std::size_t input) {
    if (branch < 0) {
        return -1;
    }
    const std::vector<int>& children = plan.branches[branch].children;
    const auto found =
        std::ranges::find(children, input, [&](int child) { return plan.branches[child].input; });
    return found == children.end() ? -1 : *found;
}

void add_subtree(const GraphEditor& editor, TreeEntry entry, int branch, std::vector<TreeEntry>& entries) {
    constexpr std::size_t kMostEntries = 1000;
    entry.node = find_named(editor.graph.nodes, entry.name);
    for (int above = entry.parent; above >= 0; above = entries[above].parent) {
        entry.node = entries[above].node == entry.node ? nullptr : entry.node;
    }
    entry.weight = branch >= 0 ? std::optional(editor.run.state().branches[branch].activity) : std::nullopt;
    const auto index = static_cast<int>(entries.size());
    entries.push_back(entry);
    for (std::size_t i = 0;
         entry.node != nullptr && entries.size() < kMostEntries && i < entry.node->inputs.size(); ++i) {
        const Input& input = entry.node->inputs[i];
        add_subtree(editor, {.name = input.node, .input = &input, .parent = index, .depth = entry.depth + 1},
                    child_of(editor.run.plan(), branch, i), entries);
    }
}

void draw_tree_row(GraphEditor& editor, const TreeEntry& entry, int index) {
    const float weight = entry.weight.value_or(0.0F);
    const float indent = points(13) * static_cast<float>(std::min(entry.depth, 10));
    const ImVec2 corner =
        ImGui::GetCursorScreenPos() + ImVec2(ImGui::GetContentRegionAvail().x - points(104), points(9));
    const std::string detail = entry.weight ? fmt::format("{:.0f} %", 100 * weight) : "";
    if (list_row("node", index,
                 {entry.icon(), entry.name, detail, entry.name == editor.selection.node, weight == 0.0F,
                  indent})) {
        editor.selection.node = entry.name;
    }
    if (ImGui::GetItemRectMin().x + indent + points(32) + text_size(entry.name).x < corner.x &&
        entry.weight) {
        ImDrawList& list = *ImGui::GetWindowDrawList();
        list.AddRectFilled(corner, corner + ImVec2(points(56), points(5)), color::kField, points(2));
        list.AddRectFilled(corner, corner + ImVec2(points(56) * weight, points(5)),
                           weight > 0.0F ? color::kAccent : 0, points(2));
    }
}

}  // namespace

std::vector<TreeEntry> list_tree(const GraphEditor& editor) {
    std::vector<TreeEntry> entries;
    add_subtree(editor, {editor.graph.root}, editor.run.plan().branches.empty() ? -1 : 0, entries);
    return entries;
}

void draw_tree(GraphEditor& editor) {
    const int sampled = editor.run.sampler().clips_sampled();
    if (!section("section.tree", "Tree", true,
                 editor.document.scene.plays_graph
                     ? fmt::format("{} of {} clips sampled", sampled, editor.run.plan().players.size())
                     : "not playing")) {
        return;
    }
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0.0F, 0.0F});
    for (int index = 0; const TreeEntry& entry : list_tree(editor)) {
        draw_tree_row(editor, entry, index++);
    }
    ImGui::PopStyleVar();
    ImGui::Spacing();
}

}  // namespace sinew
