#pragma once

#include "app/shell/workspace/workspace.h"

namespace sinew {

/// The meshes and the tree of joints, both of which can be hidden.
class Outliner {
public:
    void draw(Workspace& workspace);

private:
    void build_tree(const Character& character);
    void list_rows(const Character& character, bool needs_skin);
    void draw_mesh(Workspace& workspace, std::size_t mesh);
    void draw_joint(Workspace& workspace, TreeRow row, float indent_step);
    void draw_joint_eye(ViewSettings& view, std::uint32_t joint, bool is_row_hot);

    std::shared_ptr<const Actor> actor_;  ///< What `tree_` was made from.
    std::vector<TreeRow> tree_;
    std::vector<bool> has_children_;
    std::vector<bool> is_folded_;
    std::vector<bool> is_hidden_;
    std::string search_;
    std::vector<std::size_t> meshes_;  ///< The rows that the search and the folds leave.
    std::vector<TreeRow> joints_;
};

}  // namespace sinew
