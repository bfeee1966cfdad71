#pragma once

#include "app/viewer/workspace.h"

namespace sinew {

/// The graph's parameters, tree and nodes, masks, root motion, loops and guides.
class BlendPanel {
public:
    /// What the panel has open.
    struct Selection {
        std::string parameter;
        int transition = -1;
    };

    void draw(Workspace& workspace);

private:
    Selection selection_;
};

}  // namespace sinew
