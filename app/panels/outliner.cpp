#include "app/panels/outliner.h"

#include <algorithm>

#include <fmt/core.h>

#include "app/panels/panels.h"
#include "app/viewer/shortcuts.h"
#include "engine/core/text.h"

namespace sinew {

namespace {

/// On top of the last row, at its right: the joint's weight in the mask, to drag.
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

}  // namespace

void Outliner::draw(Workspace& workspace) {
    heading("Outliner", workspace.view.mask.empty() ? "" : "editing a mask");
    if (!workspace.is_open()) {
        paragraph("The meshes and joints of a character are listed here.", {color::kDimText});
        return;
    }
    const Character& character = workspace.scene.character();
    const Skeleton& skeleton = character.skeleton;
    const bool is_new = actor_ != workspace.scene.actor;
    if (is_new) {
        actor_ = workspace.scene.actor;
        build_tree(character);
        search_.clear();
    }
    const bool is_entered = search_field("outliner.search", "Meshes and joints", search_,
                                         std::exchange(workspace.requests.focus_search, false));
    tooltip(action("search").label, shortcut_name(action("search").shortcut));

    const auto revealed =
        std::exchange(workspace.requests.reveal_joint, false) ? workspace.view.selected_joint : std::nullopt;
    for (std::int32_t above = revealed ? skeleton.parents[*revealed] : kNoJoint; above != kNoJoint;
         above = skeleton.parents[above]) {
        is_folded_[above] = false;
    }
    list_rows(character);
    if (meshes_.empty() && joints_.empty()) {
        paragraph("No mesh or joint has that in its name.", {color::kDimText});
        return;
    }
    if (is_entered && !search_.empty() && !joints_.empty()) {
        workspace.select_joint(joints_.front().joint);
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

void Outliner::list_rows(const Character& character) {
    meshes_.clear();
    for (std::size_t mesh = 0; mesh < character.meshes.size(); ++mesh) {
        if (search_.empty() || contains_ignoring_case(character.meshes[mesh].name, search_)) {
            meshes_.push_back(mesh);
        }
    }
    joints_.clear();
    std::uint32_t deepest_shown = UINT32_MAX;
    for (const TreeRow& row : tree_) {
        if (search_.empty() && row.depth <= deepest_shown) {
            joints_.push_back(row);
            deepest_shown = is_folded_[row.joint] ? row.depth : UINT32_MAX;
        } else if (!search_.empty() && contains_ignoring_case(character.skeleton.names[row.joint], search_)) {
            joints_.push_back({row.joint, 0});
        }
    }
}

void Outliner::draw_mesh(Workspace& workspace, std::size_t mesh) {
    const Mesh& one = actor_->character.meshes[mesh];
    const bool is_visible = workspace.frame.meshes[mesh].is_visible;
    const auto index = static_cast<int>(mesh);
    const std::string triangles = counted(one.triangle_count(), "tri");
    if (list_row("mesh", index,
                 {.name = one.name,
                  .detail = triangles,
                  .is_selected = workspace.view.selected_joint == one.joint,
                  .is_dim = !is_visible,
                  .indent = points(21)})) {
        workspace.select_joint(one.joint);
        workspace.requests.reveal_joint = false;
    }
    if (row_icon(fmt::format("eye/{}", one.name), index, is_visible ? icon::kShown : icon::kHidden, points(3),
                 is_visible ? color::kText : color::kFaintText)) {
        // A second click hands the mesh back to the clip, which may animate its visibility.
        if (workspace.scene.property_overrides.erase(one.visibility) == 0) {
            workspace.scene.property_overrides[one.visibility] = is_visible ? 0.0F : 1.0F;
        }
    }
    tooltip(is_visible ? "Hide this mesh" : "Show this mesh");
}

void Outliner::draw_joint(Workspace& workspace, TreeRow row, float indent_step) {
    const Skeleton& skeleton = actor_->character.skeleton;
    const auto index = static_cast<int>(row.joint);
    const float indent = IM_FLOOR(indent_step * static_cast<float>(row.depth));
    const bool is_bone = skeleton.kinds[row.joint] == JointKind::Bone;
    const bool is_selected = workspace.view.selected_joint == row.joint;
    const std::string_view name = without_namespace(skeleton.names[row.joint]);
    if (list_row("joint", index,
                 {.icon = is_bone ? icon::kJoint : icon::kGroup,
                  .name = name,
                  .detail = workspace.view.mask.empty() ? "" : "              ",
                  .is_selected = is_selected,
                  .is_dim = !is_bone,
                  .indent = indent + points(11)})) {
        workspace.select_joint(is_selected ? std::nullopt : std::optional(row.joint));
    }
    if (Mask* mask = find_named(workspace.scene.graph.masks, workspace.edited_mask);
        mask != nullptr && !workspace.view.mask.empty()) {
        draw_mask_bar(*mask, skeleton, row.joint, workspace.view.mask[row.joint]);
    }
    if (search_.empty() && has_children_[row.joint] &&
        row_icon(fmt::format("fold/{}", name), index, is_folded_[row.joint] ? icon::kClosed : icon::kOpen,
                 indent - points(1), color::kDimText)) {
        is_folded_[row.joint] = !is_folded_[row.joint];
    }
}

}  // namespace sinew
