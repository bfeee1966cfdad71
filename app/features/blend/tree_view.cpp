#include <fmt/core.h>

#include "app/features/blend/blend.h"

namespace sinew {
namespace {

constexpr std::array kKindIcons = {icon::kClip,   icon::kBlend, icon::kLine,   icon::kPlane,
                                   icon::kLayers, icon::kGraph, icon::kWarning};

/// It follows the graph and not the plan, so that what cannot play can still be found and mended.
class TreeView {
public:
    explicit TreeView(GraphEditor& editor) : editor_(editor) {}

    void draw(const std::string& name, int branch) {
        constexpr int kMostRows = 1000;
        const Node* node = find_named(editor_.graph.nodes, name);
        const bool is_broken = node == nullptr || std::ranges::find(path_, node) != path_.end();
        draw_row(name, is_broken ? icon::kWarning : kKindIcons[static_cast<int>(node->kind)], branch);
        path_.push_back(node);
        for (std::size_t input = 0; !is_broken && rows_ < kMostRows && input < node->inputs.size(); ++input) {
            draw(node->inputs[input].node, child_of(branch, input));
        }
        path_.pop_back();
    }

private:
    [[nodiscard]] int child_of(int branch, std::size_t input) const {
        const std::vector<GraphPlan::Branch>& branches = editor_.run.plan().branches;
        if (branch < 0) {
            return -1;
        }
        const auto found = std::ranges::find(branches[branch].children, input,
                                             [&](int child) { return branches[child].input; });
        return found == branches[branch].children.end() ? -1 : *found;
    }

    void draw_row(const std::string& name, const char* glyph, int branch) {
        const float weight = branch < 0 ? 0.0F : editor_.run.state().branches[branch].activity;
        const float indent = points(13) * static_cast<float>(std::min<std::size_t>(path_.size(), 10));
        const ImVec2 corner =
            ImGui::GetCursorScreenPos() + ImVec2(ImGui::GetContentRegionAvail().x - points(104), points(9));
        const std::string detail = branch < 0 ? "" : fmt::format("{:.0f} %", 100 * weight);
        const Row row{glyph, name, detail, name == editor_.selection.node, weight == 0.0F, indent};
        if (list_row("node", rows_++, row)) {
            editor_.selection.node = name;
            editor_.selection.transition = -1;
        }
        if (ImGui::GetItemRectMin().x + indent + points(32) + text_size(name).x < corner.x && branch >= 0) {
            ImDrawList& list = *ImGui::GetWindowDrawList();
            list.AddRectFilled(corner, corner + ImVec2(points(56), points(5)), color::kField, points(2));
            list.AddRectFilled(corner, corner + ImVec2(points(56) * weight, points(5)),
                               weight > 0.0F ? color::kAccent : 0, points(2));
        }
    }

    GraphEditor& editor_;
    std::vector<const Node*> path_;
    int rows_ = 0;
};

}  // namespace

void draw_tree(GraphEditor& editor) {
    const int sampled = editor.run.sampler().clips_sampled();
    if (!section("section.tree", "Tree", true,
                 editor.document.scene.plays_graph
                     ? fmt::format("{} of {} clips sampled", sampled, editor.run.plan().players.size())
                     : "not playing")) {
        return;
    }
    ImGui::PushStyleVar(ImGuiStyleVar_ItemSpacing, {0.0F, 0.0F});
    TreeView(editor).draw(editor.graph.root, editor.run.plan().branches.empty() ? -1 : 0);
    ImGui::PopStyleVar();
    ImGui::Spacing();
}

}  // namespace sinew
