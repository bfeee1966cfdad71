#pragma once

#include "app/cli/command_line.h"
#include "app/shell/panels/action_widgets.h"
#include "app/shell/view/gizmo.h"

namespace sinew {

/// Targets, attachments and the ground.
void add_ik_flags(CommandLine& line);

// The IK panel, and its parts.

constexpr std::string_view kIkTab = "ik";

void draw_ik_panel(Workspace& workspace, bool& gizmo_rotates);

/// A new target is moved first, so this clears `gizmo_rotates` when it makes one.
void draw_targets(Document& document, bool& gizmo_rotates);
/// The rows of one goal. Returns false if the user has deleted it.
bool draw_goal_editor(Document& document, std::size_t index);
void draw_sockets(Workspace& workspace);

/// The targets, poles and sockets in the picture, and the gizmo on the chosen one.
class Manipulator {
public:
    /// Call it with the picture as ImGui's last item. Returns whether it has taken the left button.
    bool use_mouse(Workspace& workspace, const ScreenView& view);
    void draw(const Workspace& workspace, const ScreenView& view) const;

    bool gizmo_rotates = false;

private:
    [[nodiscard]] bool rotates(const Document& document) const;

    Gizmo gizmo_;
    std::optional<Handle> hovered_;
};

}  // namespace sinew
