#pragma once

#include "app/shell/workspace/workspace.h"
#include "app/ui/form.h"

// Controls that are made from actions, for the shell and for features.

namespace sinew {

/// A button that runs an action, with its label and shortcut as the tooltip.
void action_button(const Workspace& workspace, const char* id, std::string_view text,
                   std::optional<bool> is_on = {});
/// Draws several action buttons side by side.
void action_buttons(const Workspace& workspace,
                    std::initializer_list<std::pair<const char*, const char*>> ids_and_texts);
void menu_item(const Workspace& workspace, const Action& action);
/// A submenu with the actions of the group of this title.
void draw_submenu(Workspace& workspace, const char* title);
std::string shortcut_of(const Workspace& workspace, std::string_view id);
/// The button that mends a warning or a finding of this rule, if there is one.
void draw_remedy(const Workspace& workspace, std::string_view rule, std::optional<std::size_t> clip = {});

/// A button that opens a list of the scene's clips, with a search. Returns the one picked.
std::optional<std::size_t> clip_menu_button(Workspace& workspace, const char* id, std::string_view title,
                                            std::string_view help, float width = 0.0F);
/// The names by which the clips that a picker offers are looked up.
std::vector<std::string> offered_clip_names(Workspace& workspace);

/// In the order of `RootMotionMode`.
inline constexpr std::array<std::string_view, 4> kRootMotionTitles = {"As authored", "In place", "Travel on",
                                                                      "On a root joint"};

/// In the order of `ViewMode`.
inline constexpr std::array<std::string_view, 16> kViewTitles = {
    "Shaded",     "Wireframe",   "Normals",        "UV checker", "Joint weights", "Weight count",
    "Limit cost", "Compression", "Base colour",    "Roughness",  "Metal",         "Occlusion",
    "Emissive",   "Alpha",       "Vertex colours", "Back faces"};

}  // namespace sinew
