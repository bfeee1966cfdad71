#pragma once

#include "app/shell/workspace/workspace.h"

namespace sinew {

/// The meshes, which can be hidden, and the tree of joints.
class Outliner {
public:
    void draw(Workspace& workspace);

private:
    void build_tree(const Character& character);
    void list_rows(const Character& character);
    void draw_mesh(Workspace& workspace, std::size_t mesh);
    void draw_joint(Workspace& workspace, TreeRow row, float indent_step);

    std::shared_ptr<const Actor> actor_;  ///< What `tree_` was made from.
    std::vector<TreeRow> tree_;
    std::vector<bool> has_children_;
    std::vector<bool> is_folded_;
    std::string search_;
    std::vector<std::size_t> meshes_;  ///< The rows that the search and the folds leave.
    std::vector<TreeRow> joints_;
};

}  // namespace sinew
