#include "app/shell/panels/outliner.h"

#include <algorithm>

#include <fmt/core.h>

#include "app/shell/panels/panels.h"
#include "engine/core/text.h"
#include "engine/render/skeleton_shapes.h"

namespace sinew {

namespace {

/// Returns the first column that is shown, or null.
const JointColumn* joint_column(const Workspace& workspace) {
    const std::vector<JointColumn>& all = workspace.offers.joint_columns;
    const auto found = std::ranges::find_if(all, [](const JointColumn& column) { return column.is_shown(); });
    return found != all.end() ? &*found : nullptr;
}

}  // namespace

void Outliner::draw(Workspace& workspace) {
    Document& document = workspace.document;
    const JointColumn* column = joint_column(workspace);
    if (column != nullptr || !document.is_open()) {
        heading("Outliner", column != nullptr ? column->remark : "");
    }
    if (!document.is_open()) {
        hint("The meshes and joints of a character are listed here.");
        return;
    }
    const Character& character = document.scene.character();
    const Skeleton& skeleton = character.skeleton;
    const bool is_new = actor_ != document.scene.actor;
    if (is_new) {
        actor_ = document.scene.actor;
        build_tree(character);
        search_.clear();
    }
    const bool is_entered =
        search_field("outliner.search", "Meshes and joints", search_,
                     std::exchange(workspace.lists.focuses_search, false), points(kEndButton));
    tooltip(workspace.offers.find_action("search")->label, shortcut_of(workspace, "search"));
    join_next();
    action_button(workspace, "skin_bones", icon::kFilter);
    is_hidden_ = find_hidden_joints(*actor_, workspace.view.settings);

    const auto revealed =
        std::exchange(workspace.lists.reveals_joint, false) ? document.selection.joint : std::nullopt;
    for (std::int32_t above = revealed ? skeleton.parents[*revealed] : kNoJoint; above != kNoJoint;
         above = skeleton.parents[above]) {
        is_folded_[above] = false;
    }
    list_rows(character, workspace.view.settings.skin_bones_only && !character.meshes.empty());
    if (meshes_.empty() && joints_.empty()) {
        hint("No mesh or joint has that in its name.");
        return;
    }
    if (is_entered && !search_.empty() && !joints_.empty()) {
        document.select_joint(joints_.front().joint);
    }
    const auto first_joint = static_cast<int>(meshes_.size());
    const auto found =
        std::ranges::find_if(joints_, [&](const TreeRow& row) { return row.joint == revealed; });
    const int reveal =
        found == joints_.end() ? (is_new ? 0 : -1) : first_joint + static_cast<int>(found - joints_.begin());
    // A deep rig gets narrow steps, so that its names stay in view.
    const float depth =
        joints_.empty() ? 1.0F : static_cast<float>(std::ranges::max(joints_, {}, &TreeRow::depth).depth + 1);
    const float indent_step = std::min(points(12), 0.36F * ImGui::GetContentRegionAvail().x / depth);
    scrolling_rows("rows", first_joint + static_cast<int>(joints_.size()), reveal, [&](int row) {
        row < first_joint ? draw_mesh(workspace, meshes_[row])
                          : draw_joint(workspace, joints_[row - first_joint], indent_step);
    });
}

void Outliner::build_tree(const Character& character) {
    const Skeleton& skeleton = character.skeleton;
    tree_ = tree_order(skeleton);
    is_folded_.assign(skeleton.size(), false);
    has_children_.assign(skeleton.size(), false);
    for (const std::int32_t parent : skeleton.parents) {
        if (parent != kNoJoint) {
            has_children_[parent] = true;
        }
    }
    // A node that only holds a mesh is listed as that mesh, and other stray nodes come after the rig.
    std::vector<bool> holds_mesh(skeleton.size());
    for (const Mesh& mesh : character.meshes) {
        holds_mesh[mesh.joint] = true;
    }
    const auto is_leaf_group = [&](const TreeRow& row) {
        return skeleton.kinds[row.joint] == JointKind::Group && !has_children_[row.joint];
    };
    std::erase_if(tree_, [&](const TreeRow& row) { return is_leaf_group(row) && holds_mesh[row.joint]; });
    std::stable_partition(tree_.begin(), tree_.end(),
                          [&](const TreeRow& row) { return row.depth > 0 || !is_leaf_group(row); });
    has_children_.assign(skeleton.size(), false);
    for (std::size_t row = 0; row + 1 < tree_.size(); ++row) {
        has_children_[tree_[row].joint] = tree_[row + 1].depth > tree_[row].depth;
    }
}

void Outliner::list_rows(const Character& character, bool needs_skin) {
    meshes_.clear();
    for (std::size_t mesh = 0; mesh < character.meshes.size(); ++mesh) {
        if (search_.empty() || contains_ignoring_case(character.meshes[mesh].name, search_)) {
            meshes_.push_back(mesh);
        }
    }
    joints_.clear();
    std::uint32_t deepest_shown = UINT32_MAX;
    for (const TreeRow& row : tree_) {
        if (needs_skin && !actor_->carries_skin[row.joint]) {
            continue;
        }
        if (search_.empty() && row.depth <= deepest_shown) {
            joints_.push_back(row);
            deepest_shown = is_folded_[row.joint] ? row.depth : UINT32_MAX;
        } else if (!search_.empty() && contains_ignoring_case(character.skeleton.names[row.joint], search_)) {
            joints_.push_back({row.joint, 0});
        }
    }
}

void Outliner::draw_mesh(Workspace& workspace, std::size_t mesh) {
    Document& document = workspace.document;
    const Mesh& one = actor_->character.meshes[mesh];
    const bool is_visible = document.frame.meshes[mesh].is_visible;
    const auto index = static_cast<int>(mesh);
    const std::string triangles = counted(one.triangle_count(), "tri");
    if (list_row("mesh", index,
                 {.name = one.name,
                  .detail = triangles,
                  .is_selected = document.selection.mesh == mesh,
                  .is_dim = !is_visible,
                  .indent = points(21)})) {
        document.select_joint(one.joint);
        workspace.lists.reveals_joint = false;
        document.selection.mesh = mesh;
        document.selection.material =
            one.sections.empty() ? std::nullopt : std::optional(one.sections.front().material);
        workspace.tab = workspace.open_tab().yields != Tab::Yields::Never ? kJointTab : workspace.tab;
    }
    if (row_icon(fmt::format("eye/{}", one.name), index, is_visible ? icon::kShown : icon::kHidden, points(3),
                 is_visible ? color::kText : color::kFaintText)) {
        // A second click hands the mesh back to the clip, which may animate its visibility.
        if (document.scene.property_overrides.erase(one.visibility) == 0) {
            document.scene.property_overrides[one.visibility] = is_visible ? 0.0F : 1.0F;
        }
    }
    tooltip(is_visible ? "Hide this mesh" : "Show this mesh");
}

void Outliner::draw_joint(Workspace& workspace, TreeRow row, float indent_step) {
    const Skeleton& skeleton = actor_->character.skeleton;
    const auto index = static_cast<int>(row.joint);
    const float indent = ImFloor(indent_step * static_cast<float>(row.depth));
    const bool is_bone = skeleton.kinds[row.joint] == JointKind::Bone;
    const Selection& selection = workspace.document.selection;
    const bool is_selected =
        selection.joint == row.joint || std::ranges::count(selection.more_joints, row.joint) > 0;
    const std::string_view name = without_namespace(skeleton.names[row.joint]);
    const JointColumn* column = joint_column(workspace);
    if (list_row("joint", index,
                 {.icon = is_bone ? icon::kJoint : icon::kGroup,
                  .name = name,
                  .detail = column == nullptr ? "   " : "              ",
                  .is_selected = is_selected,
                  .is_dim = !is_bone || is_hidden_[row.joint],
                  .indent = indent + points(11)})) {
        const bool toggles =
            ImGui::GetIO().KeyCtrl || (is_selected && selection.more_joints.empty() && !selection.mesh);
        toggles ? workspace.document.toggle_joint(row.joint) : workspace.document.select_joint(row.joint);
    }
    if (column != nullptr) {
        column->draw(row.joint);
    } else {
        draw_joint_eye(workspace.view.settings, row.joint, ImGui::IsItemHovered(ImGuiHoveredFlags_RectOnly));
    }
    if (search_.empty() && has_children_[row.joint] &&
        row_icon(fmt::format("fold/{}", name), index, is_folded_[row.joint] ? icon::kClosed : icon::kOpen,
                 indent - points(1), color::kDimText)) {
        is_folded_[row.joint] = !is_folded_[row.joint];
    }
}

/// It shows only under the mouse, or while it hides its branch.
void Outliner::draw_joint_eye(ViewSettings& view, std::uint32_t joint, bool is_row_hot) {
    const std::string& name = actor_->character.skeleton.names[joint];
    const bool hides = view.hidden_branches.contains(name);
    if (row_icon(fmt::format("bones/{}", without_namespace(name)), static_cast<int>(joint),
                 hides ? icon::kHidden : icon::kShown, ImGui::GetContentRegionAvail().x - points(22),
                 hides || is_row_hot ? color::kDimText : 0) &&
        view.hidden_branches.erase(name) == 0) {
        view.hidden_branches.insert(name);
    }
    tooltip(hides ? "Show the bones from here down" : "Hide the bones from here down");
}

}  // namespace sinew
