#pragma once

#include "app/shell/panels/action_widgets.h"
#include "app/shell/panels/ruler.h"

// The shell's panels that keep nothing between frames. Each fills the current ImGui window.

namespace sinew {

/// With `is_folded` the menus are all within one.
void draw_menu_bar(const Workspace& workspace, bool is_folded);
/// The shell's own items of the toolbar.
std::vector<ToolbarItem> toolbar_items(Workspace& workspace);
void draw_timeline(Workspace& workspace, Ruler& ruler);
/// The buttons of the side panel's tabs, in one column. It leaves out their titles if there is no room.
void draw_tab_rail(Workspace& workspace);
void draw_open_tab(Workspace& workspace);
/// The view gizmo, and under it the camera's menu, in the top right corner of `area`. Returns their bottom.
float draw_camera_widgets(Workspace& workspace, const ImRect& area);
void draw_joint_panel(Workspace& workspace);
/// The top of the Joint panel, while a mesh is selected.
void draw_mesh_summary(Workspace& workspace);
void draw_command_palette(Workspace& workspace);
void draw_warnings_panel(const Workspace& workspace);
void draw_status_bar(Workspace& workspace, double pose_ms);
void draw_shortcut_sheet(Workspace& workspace);
void draw_unsaved_dialog(Workspace& workspace);

/// The bar under the viewport shows a job's progress, or else the notice. With neither it has no height.
float notice_bar_height(const Workspace& workspace, float width);
void draw_notice_bar(Workspace& workspace);

inline constexpr std::array kSpeeds = {0.1F, 0.25F, 0.5F, 0.75F, 1.0F, 1.5F, 2.0F, 4.0F};

}  // namespace sinew
