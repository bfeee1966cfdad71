#pragma once

#include "app/ui/widgets.h"
#include "app/viewer/actions.h"

// The panels that keep nothing between frames. Each fills the current ImGui window, and only edits the
// workspace.
namespace sinew {

struct Timings {
    double pose_ms = 0.0;
};

void draw_menu_bar(Workspace& workspace);
void draw_toolbar(Workspace& workspace);
void draw_timeline(Workspace& workspace);
void draw_joint_panel(Workspace& workspace);
void draw_check_panel(Workspace& workspace);
void draw_warnings_panel(Workspace& workspace);
/// The button that mends a warning or a finding of this rule, if there is one.
void draw_remedy(Workspace& workspace, std::string_view rule);
void draw_status_bar(Workspace& workspace, const Timings& timings);
void draw_shortcut_sheet(Workspace& workspace);
void draw_unsaved_dialog(Workspace& workspace);
/// One row, for the dialog that saves a picture. `share.output` holds only the ending of its name.
void draw_share_options(ShareOptions& share);

/// The bar under the picture shows a load's progress, or else the notice. With neither it has no height.
float notice_bar_height(const Workspace& workspace, const BackgroundLoad* load, float width);
void draw_notice_bar(Workspace& workspace, const BackgroundLoad* load);

/// In the order of `ViewMode`.
inline constexpr std::array<std::string_view, 16> kViewTitles = {
    "Shaded",     "Wireframe",   "Normals",        "UV checker", "Joint weights", "Weight count",
    "Limit cost", "Compression", "Base colour",    "Roughness",  "Metal",         "Occlusion",
    "Emissive",   "Alpha",       "Vertex colours", "Back faces"};

/// Begins a menu, which --ui-report knows as "menu/" and its title. End it with `ImGui::EndMenu` if this
/// returns true.
bool begin_menu(const char* title, bool is_enabled = true);

/// The submenus of the View menu for the surface and for the scene's look.
void draw_look_menus(Workspace& workspace);

/// A button that runs an action of the table, with its label and shortcut as the tooltip.
void action_button(Workspace& workspace, const char* id, std::string_view text,
                   std::optional<bool> is_on = {});

/// Begins a dialog in the middle of the window, which is open while `is_open`. Escape and its cross clear
/// that. End it with `ImGui::EndPopup` if this returns true.
bool begin_dialog(const char* id, std::string_view title, ImVec2 size, bool& is_open);

}  // namespace sinew
