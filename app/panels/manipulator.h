#pragma once

#include "app/viewer/gizmo.h"
#include "app/viewer/workspace.h"

namespace sinew {

/// The targets, poles and sockets in the picture, and the gizmo on the chosen one.
class Manipulator {
public:
    /// Call it with the picture as ImGui's last item. Returns whether it has taken the left button.
    bool handle_mouse(Workspace& workspace, const ScreenView& view);
    void draw(const Workspace& workspace, const ScreenView& view) const;

private:
    Gizmo gizmo_;
    std::optional<Handle> hovered_;
};

}  // namespace sinew
