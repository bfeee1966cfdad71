#pragma once

#include "app/shell/panels/action_widgets.h"

// The shell's panels that keep nothing between frames. Each fills the current ImGui window.

namespace sinew {

void draw_menu_bar(const Workspace& workspace);
/// The shell's own items of the toolbar.
std::vector<ToolbarItem> toolbar_items(Workspace& workspace);
void draw_timeline(Workspace& workspace);
/// Fills the rest of the timeline with the clip's frames, its loop range, the selected joint's keyframes and
/// the playhead. Dragging scrubs, or moves an end of the range.
void draw_ruler(Document& document, const Clip& clip);
void draw_clip_list(Workspace& workspace);
void draw_joint_panel(Workspace& workspace);
void draw_warnings_panel(const Workspace& workspace);
void draw_status_bar(Workspace& workspace, double pose_ms);
void draw_shortcut_sheet(Workspace& workspace);
void draw_unsaved_dialog(Workspace& workspace);

/// The bar under the viewport shows a job's progress, or else the notice. With neither it has no height.
float notice_bar_height(const Workspace& workspace, float width);
void draw_notice_bar(Workspace& workspace);

inline constexpr std::array kSpeeds = {0.1F, 0.25F, 0.5F, 0.75F, 1.0F, 1.5F, 2.0F, 4.0F};

}  // namespace sinew
