#pragma once

#include "app/viewer/workspace.h"

namespace sinew {

/// A slider for each blend shape. One name drives every mesh that carries it.
class ShapesPanel {
public:
    void draw(Workspace& workspace);

private:
    struct Shape {
        std::string name;
        std::vector<std::uint32_t> properties;
    };

    static void draw_slider(Workspace& workspace, const Shape& shape);

    std::shared_ptr<const Actor> actor_;  ///< What `shapes_` was made from.
    std::vector<Shape> shapes_;
    std::string search_;
};

}  // namespace sinew
